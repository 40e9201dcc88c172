using Billing.Stack;
using RabbitMQ.Client;

namespace Billing.IntegrationTests.Support;

/// <summary>Reaches into a stack's broker, to cause faults that the API cannot.</summary>
internal sealed class Broker(IConnection connection, IChannel channel) : IAsyncDisposable
{
    public IChannel Channel => channel;

    public static async Task<Broker> Of(RunningStack stack)
    {
        var connection = await new ConnectionFactory { Uri = new Uri(stack.Broker) }.CreateConnectionAsync(Cancel);
        return new Broker(
            connection,
            await connection.CreateChannelAsync(
                new(publisherConfirmationsEnabled: true, publisherConfirmationTrackingEnabled: true),
                Cancel
            )
        );
    }

    /// <returns>A queue that gets a copy of what the exchange gets.</returns>
    public async Task<string> Tap(string exchange)
    {
        var queue = await channel.QueueDeclareAsync(cancellationToken: Cancel);
        await channel.QueueBindAsync(queue, exchange, "", cancellationToken: Cancel);
        return queue;
    }

    public async Task<BasicGetResult> Take(string queue, bool acknowledge = true)
    {
        BasicGetResult? message = null;
        await Until(async () => (message = await channel.BasicGetAsync(queue, acknowledge, Cancel)) is not null);
        return message!;
    }

    public Task Send(string queue, BasicGetResult message) =>
        Send(queue, new BasicProperties(message.BasicProperties), message.Body);

    public async Task Send(string queue, BasicProperties properties, ReadOnlyMemory<byte> body) =>
        await channel.BasicPublishAsync("", queue, mandatory: true, properties, body, Cancel);

    public ValueTask DisposeAsync() => connection.DisposeAsync();
}
