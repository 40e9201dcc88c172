using Billing.UnitTests.Architecture.Planted.Issuing;
using Marten;

namespace Billing.UnitTests.Architecture.Planted.Bills;

// Deciding code that breaks the rules on purpose. It is read, and never run.
internal static class QueriesInLambda
{
    public static Func<object, Task> Save() => async session => await ((IDocumentSession)session).SaveChangesAsync();
}

internal static class StoresThroughShell
{
    public static void Save() => LawfulStore.Save(null!);
}

internal static class AsksTheClock
{
    public static Instant Now(IClock clock) => clock.GetCurrentInstant();
}

internal static class AsksTheMachine
{
    public static int Year() => DateTime.UtcNow.Year;
}
