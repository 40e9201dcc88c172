using Billing.Platform.Storage;
using Billing.UnitTests.Architecture.Planted.Bills;
using MassTransit;

namespace Billing.UnitTests.Architecture.Planted.Issuing;

/// <summary>Breaks no rule: a shell may use the database, a clock, and an earlier module.</summary>
internal static class LawfulStore
{
    public static void Save(UnitOfWork work) => work.Publish(AsksTheClock.Now(null!));
}

internal static class SendingWorker
{
    public static Task Send(IBus bus) => bus.Publish(new object());
}
