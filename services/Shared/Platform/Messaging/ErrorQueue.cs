using System.Threading.Channels;
using Billing.Platform.Hosting;
using Billing.Platform.Storage;
using MassTransit;
using RabbitMQ.Client;
using RabbitMQ.Client.Events;

namespace Billing.Platform.Messaging;

/// <summary>
/// Parks whatever reaches the service's error queue, be it MassTransit or the broker that put it there.
/// A message leaves the queue only after its row has committed.
/// </summary>
internal sealed class ErrorQueue(ServiceBus bus, Store store, ParkedMessages parked, ILogger<ErrorQueue> log)
    : Worker(TimeSpan.FromSeconds(1), log)
{
    private volatile IChannel? _channel;

    /// <summary>How many messages wait in the service's own queue. Null while the broker is out of reach.</summary>
    public async Task<uint?> Backlog(CancellationToken cancel) =>
        _channel is { IsOpen: true } channel ? await channel.MessageCountAsync(bus.Queue, cancel) : null;

    /// <summary>Lasts as long as its connection.</summary>
    protected override async Task<bool> Step(CancellationToken stop)
    {
        // No delivery is taken while the database is away: RabbitMQ 4 drops a message that is handed back 20 times.
        await MessageTables.Count(store, "parked", stop);

        await using var connection = await bus.Connect(stop);
        await using var channel = await connection.CreateChannelAsync(cancellationToken: stop);
        var arrivals = Channel.CreateUnbounded<FailedDelivery>();
        var consumer = new AsyncEventingBasicConsumer(channel);
        consumer.ReceivedAsync += (_, delivery) => Task.FromResult(arrivals.Writer.TryWrite(Copy(delivery)));
        consumer.UnregisteredAsync += (_, _) => Task.FromResult(arrivals.Writer.TryComplete());
        channel.ChannelShutdownAsync += (_, _) => Task.FromResult(arrivals.Writer.TryComplete());
        await channel.BasicQosAsync(0, 1, global: false, stop);
        await channel.BasicConsumeAsync($"{bus.Queue}_error", autoAck: false, consumer, stop);
        _channel = channel;

        await foreach (var (tag, message, failure) in arrivals.Reader.ReadAllAsync(stop))
        {
            await parked.Keep(message, failure);
            await channel.BasicAckAsync(tag, multiple: false, stop);
            NoteSuccess();
        }

        return false;
    }

    private static FailedDelivery Copy(BasicDeliverEventArgs delivery) =>
        new(
            delivery.DeliveryTag,
            RawMessage.FromDelivery(delivery.BasicProperties, delivery.Body),
            ReadFailure(delivery.BasicProperties)
        );

    private static MessageFailure ReadFailure(IReadOnlyBasicProperties properties)
    {
        if (RawMessage.Header(properties, MessageHeaders.FaultExceptionType) is { } exceptionType)
        {
            var shortName = exceptionType.Split('.')[^1];
            return new(shortName, RawMessage.Header(properties, MessageHeaders.FaultMessage));
        }

        if (RawMessage.Header(properties, "x-first-death-reason") == "delivery_limit")
        {
            return new(
                "DeliveryLimit",
                $"The service stopped {ServiceBus.DeliveryLimit} times while it held this message."
            );
        }

        return new("Unknown", null);
    }

    private sealed record FailedDelivery(ulong Tag, RawMessage Message, MessageFailure Failure);
}
