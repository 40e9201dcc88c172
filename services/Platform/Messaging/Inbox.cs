using System.Diagnostics.Metrics;
using Billing.Platform.Hosting;
using Billing.Platform.Storage;
using MassTransit;

namespace Billing.Platform.Messaging;

/// <summary>Handles a message inside a transaction. It must assume no order, and change nothing for a version that it already has.</summary>
public interface IHandler<in TMessage>
{
    Task Handle(TMessage message, UnitOfWork work);
}

/// <summary>Records a message's id in the handler's own transaction, so that a second delivery does nothing.</summary>
internal sealed class Inbox<TMessage>(Store store, IHandler<TMessage> handler, DrillDisorder? disorder = null) : IConsumer<TMessage>
    where TMessage : class
{
    private static readonly MessageKind Kind = MessageKind.ForType(typeof(TMessage));
    private static readonly Counter<long> Handled = Telemetry.Meter.CreateCounter<long>("billing.messages.handled", description: "Messages handled, by kind");

    public Task Consume(ConsumeContext<TMessage> context) => store.InTransaction(async work =>
    {
        var id = context.MessageId ?? throw new InvalidOperationException("A message needs an id.");
        await (disorder is null ? Task.CompletedTask : DrillDeliveries.Record(work, id));
        if (await MessageTables.IsNew(work, id))
        {
            work.Handles = Kind;
            work.AfterCommit(() => Handled.Add(1, "message", Kind.Name));
            await handler.Handle(context.Message, work);
        }
    });
}
