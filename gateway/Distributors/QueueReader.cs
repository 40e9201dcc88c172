using System.Runtime.CompilerServices;
using System.Threading.Channels;
using RabbitMQ.Client;
using RabbitMQ.Client.Events;

namespace Billing.Gateway.Distributors;

/// <param name="Correlation">What the sender put in the properties to know the answer by.</param>
/// <param name="Failures">How often it was delivered before, and came back.</param>
internal sealed record QueueDelivery(ulong Tag, byte[] Body, string? Correlation, long Failures);

internal static class QueueReader
{
    /// <summary>
    /// A queue's messages, each once the one before is settled. They end when the channel closes or the queue is
    /// deleted.
    /// </summary>
    public static async IAsyncEnumerable<QueueDelivery> ReadAll(
        IChannel channel,
        string queue,
        [EnumeratorCancellation] CancellationToken stop
    )
    {
        var arrived = Channel.CreateUnbounded<QueueDelivery>();
        var consumer = new AsyncEventingBasicConsumer(channel);
        consumer.ReceivedAsync += (_, message) => Task.FromResult(arrived.Writer.TryWrite(Copy(message)));
        consumer.UnregisteredAsync += (_, _) => Task.FromResult(arrived.Writer.TryComplete());
        consumer.ShutdownAsync += (_, _) => Task.FromResult(arrived.Writer.TryComplete());
        await channel.BasicQosAsync(0, prefetchCount: 1, global: false, stop);
        await channel.BasicConsumeAsync(queue, autoAck: false, consumer, stop);
        await foreach (var delivery in arrived.Reader.ReadAllAsync(stop))
        {
            yield return delivery;
        }
    }

    /// <summary>The client takes its buffer back as soon as the handler returns.</summary>
    private static QueueDelivery Copy(BasicDeliverEventArgs message) =>
        new(
            message.DeliveryTag,
            message.Body.ToArray(),
            message.BasicProperties.CorrelationId ?? message.BasicProperties.MessageId,
            CountEarlierDeliveries(message)
        );

    /// <summary>The header is believed only on a redelivery: on the first, it could only be the sender's.</summary>
    private static long CountEarlierDeliveries(BasicDeliverEventArgs message)
    {
        if (!message.Redelivered || message.BasicProperties.Headers is not { } headers)
        {
            return 0;
        }

        return headers.TryGetValue("x-delivery-count", out var header) && header is long count ? count : 0;
    }
}
