using RabbitMQ.Client;

namespace Billing.Platform.Partners;

internal static class PartnerTopology
{
    public static async Task Declare(AmqpSettings settings, Uri broker)
    {
        if (!settings.Partners().Any())
        {
            return;
        }

        await using var connection = await new ConnectionFactory { Uri = broker }.CreateConnectionAsync();
        await using var channel = await connection.CreateChannelAsync();
        foreach (var partner in settings.Partners())
        {
            await partner.Declare(channel);
        }
    }

    /// <summary>
    /// A quorum queue. Unless told otherwise, RabbitMQ 4 drops a message after 20 deliveries, and RabbitMQ 3 takes no
    /// -1 for "never".
    /// </summary>
    /// <param name="exchange">
    /// A fanout that feeds it, so that no routing key or header can steer a message elsewhere.
    /// </param>
    public static async Task DeclareQueue(
        this IChannel channel,
        string queue,
        string? exchange,
        Dictionary<string, object?> arguments
    )
    {
        arguments["x-queue-type"] = "quorum";
        arguments.TryAdd("x-delivery-limit", int.MaxValue);
        await channel.QueueDeclareAsync(queue, durable: true, exclusive: false, autoDelete: false, arguments);
        if (exchange is not null)
        {
            await channel.ExchangeDeclareAsync(exchange, ExchangeType.Fanout, durable: true);
            await channel.QueueBindAsync(queue, exchange, "");
        }
    }
}
