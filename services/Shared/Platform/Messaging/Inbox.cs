using System.Diagnostics.Metrics;
using System.Runtime.ExceptionServices;
using Billing.Platform.Hosting;
using Billing.Platform.Storage;
using MassTransit;
using Fault = Billing.Platform.Storage.Fault;

namespace Billing.Platform.Messaging;

/// <summary>
/// Records a message's id in the handler's own transaction, so that a second delivery does nothing. If a batch fails,
/// only the supplies that fail alone are parked.
/// </summary>
internal sealed class Inbox<TMessage>(
    Store store,
    IHandler<TMessage> handler,
    ParkedMessages parked,
    ILogger<Inbox<TMessage>> log,
    DrillDisorder? disorder = null
) : IConsumer<TMessage>
    where TMessage : class
{
    private static readonly MessageKind Kind = MessageKind.ForType(typeof(TMessage));
    private static readonly Counter<long> Handled = Telemetry.Meter.CreateCounter<long>(
        "billing.messages.handled",
        description: "Messages handled, by kind"
    );

    public async Task Consume(ConsumeContext<TMessage> context)
    {
        try
        {
            await HandleOnce(context, work => handler.Handle(context.Message, work));
        }
        catch (Exception failure) when (Fault.IsFault(failure))
        {
            if (MessageParts.From(context.Message) is not { Keys.Count: > 1 } parts)
            {
                throw;
            }

            await HandleOnce(context, work => HandleInParts(work, parts));
        }
    }

    private async Task HandleInParts(UnitOfWork work, MessageParts parts)
    {
        var failed = await work.Isolate(parts.Keys, (part, keys) => handler.Handle((TMessage)parts.Only(keys), part));

        // What fails for every supply has one cause, so the message is parked whole, and needs one retry.
        if (failed.Count == parts.Keys.Count)
        {
            ExceptionDispatchInfo.Throw(failed[0].Failure);
        }

        foreach (var (key, failure) in failed)
        {
            log.LogError(failure, "One supply of a message {Kind} failed, and is parked", Kind.Name);
            await parked.KeepPart(work, key, parts.Only([key]), Fault.From(failure));
        }
    }

    private Task HandleOnce(ConsumeContext<TMessage> context, Func<UnitOfWork, Task> handle) =>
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
                await handle(work);
            }
        });
}
