using System.Diagnostics.Metrics;
using Billing.Platform.Hosting;
using Billing.Platform.Storage;
using MassTransit;

namespace Billing.Platform.Messaging;

/// <summary>Handles a message inside a transaction. It must assume no order, and change nothing for a version that it already has.</summary>
public interface IHandler<in TMessage>
{
    Task Handle(TMessage message, Work work);
}

/// <summary>Records a message's id in the handler's own transaction, so that a second delivery does nothing.</summary>
internal sealed class Inbox<TMessage>(Store store, IHandler<TMessage> handler) : IConsumer<TMessage>
    where TMessage : class
{
    private static readonly MessageKind Kind = MessageKind.Of(typeof(TMessage));
    private static readonly Counter<long> Parked = Telemetry.Meter.CreateCounter<long>("billing.messages.parked", description: "Messages moved to the error queue");

    public async Task Consume(ConsumeContext<TMessage> context)
    {
        var id = context.MessageId ?? throw new InvalidOperationException("A message needs an id.");
        try
        {
            await store.Change(async work =>
            {
                if (await MessageTables.IsNew(work, id))
                {
                    work.Handles = Kind;
                    await handler.Handle(context.Message, work);
                }
            });
        }
        catch (Exception e) when (!Outages.Includes(e) && !context.CancellationToken.IsCancellationRequested)
        {
            await store.Change(work => MessageTables.Park(work, id, Kind, e));
            Parked.Add(1, "message", Kind.Name);
            throw;
        }
    }
}
