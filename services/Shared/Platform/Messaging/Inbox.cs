using System.Diagnostics.Metrics;
using Billing.Platform.Hosting;
using Billing.Platform.Storage;
using MassTransit;

namespace Billing.Platform.Messaging;

/// <summary>Records a message's id in the handler's own transaction, so that a second delivery does nothing.</summary>
internal sealed class Inbox<TMessage>(Store store, IHandler<TMessage> handler, DrillDisorder? disorder = null)
    : IConsumer<TMessage>
    where TMessage : class
{
    private static readonly MessageKind Kind = MessageKind.ForType(typeof(TMessage));
    private static readonly Counter<long> Handled = Telemetry.Meter.CreateCounter<long>(
        "billing.messages.handled",
        description: "Messages handled, by kind"
    );

    public Task Consume(ConsumeContext<TMessage> context) =>
        store.InTransaction(async work =>
        {
            var id = context.MessageId ?? throw new InvalidOperationException("A message needs an id.");
            if (disorder is not null)
            {
                await DrillDeliveries.Record(work, id);
            }

            if (await MessageTables.TryAddToInbox(work, id))
            {
                work.Handles = Kind;
                work.AfterCommit(() => Handled.Add(1, "message", Kind.Name));
                await handler.Handle(context.Message, work);
            }
        });
}
