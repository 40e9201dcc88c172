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

    public Task Consume(ConsumeContext<TMessage> context) => store.Change(async work =>
    {
        if (await MessageTables.IsNew(work, context.MessageId ?? throw new InvalidOperationException("A message needs an id.")))
        {
            work.Handles = Kind;
            await handler.Handle(context.Message, work);
        }
    });
}

/// <summary>Records a message on its way to the error queue, whether its handler failed or it could not even be read.</summary>
internal sealed class Parking(Store store) : IFilter<ExceptionReceiveContext>
{
    private static readonly Counter<long> Parked = Telemetry.Meter.CreateCounter<long>("billing.messages.parked", description: "Messages moved to the error queue");

    public async Task Send(ExceptionReceiveContext context, IPipe<ExceptionReceiveContext> next)
    {
        var type = context.TransportHeaders.Get<string>(MessageHeaders.MessageType);
        var kind = MessageKind.All.FirstOrDefault(kind => MessageUrn.ForTypeString(kind.Message) == type);

        // Whatever an outbox sent has both.
        if (kind is not null && context.GetMessageId() is { } id)
        {
            await store.Change(work => MessageTables.Park(work, id, kind, context.Exception));
        }

        Parked.Add(1, "message", kind?.Name ?? "unknown");
        await next.Send(context);
    }

    public void Probe(ProbeContext context) => context.CreateFilterScope("parking");
}
