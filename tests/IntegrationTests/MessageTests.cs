using RabbitMQ.Client;

namespace Billing.IntegrationTests;

public sealed class MessageTests(SharedSystem shared) : StackTest(shared)
{
    private const string Queue = "billing.invoicing";
    private const string Errors = $"{Queue}_error";

    [Fact]
    public async Task A_message_delivered_twice_changes_nothing()
    {
        await using var broker = await Connect();
        await using var channel = await broker.CreateChannelAsync(cancellationToken: Cancel);
        var tap = await Tap(channel, "billing.months-rated");
        var id = await Start(100);
        var message = await Take(channel, tap);
        await RunOn(2, 10, id);
        await Api.Settle();
        var handled = (await Api.Get("status")).Number("handled");

        // The inbox is locked only to see that the second delivery gets there, and then that it has committed.
        await using (var database = new Database(Stack.Running))
        {
            await database.Stall("invoicing.inbox", () => Send(channel, message, message.Body));
            await database.Run("commit; begin; lock table invoicing.inbox in share mode");
        }

        Assert.Equal(0, (await Api.Run("all")).Number("issued"));
        Assert.Equal(handled, (await Api.Get("status")).Number("handled"));
        await AssertBilledOnce([id]);
    }

    [Fact]
    public async Task A_message_that_fails_is_parked_and_shown_the_queue_goes_on_and_it_can_be_sent_back()
    {
        var (failing, following) = (await Start(null), await Start(null));
        await using var broker = await Connect();
        await using var channel = await broker.CreateChannelAsync(cancellationToken: Cancel);
        await using var database = new Database(Stack.Running);
        await database.Run($"alter table invoicing.mt_doc_account add constraint fault check (id <> '{failing}') not valid");

        await Client.Upload(MadeUp.FirstMonth(100, failing));
        var parked = await Take(channel, Errors);
        try
        {
            await Client.Upload(MadeUp.FirstMonth(100, following));
            await Until(async () => (await Api.Get("status")).Flag("at_rest"));
            await AssertOneParked();
            MoveTo(2, 10);
            Assert.NotNull((await Api.Get($"supplies/{following}/preview"))["bill"]);
        }
        finally
        {
            await database.Run("alter table invoicing.mt_doc_account drop constraint fault");
            await SendBack(channel, parked);
        }

        await RunOn(2, 10, failing);
        await AssertBilledOnce([failing, following]);
    }

    [Fact]
    public async Task A_message_that_cannot_be_read_is_parked_and_shown_too()
    {
        await using var broker = await Connect();
        await using var channel = await broker.CreateChannelAsync(cancellationToken: Cancel);
        var (id, tap) = (await Start(null), await Tap(channel, "billing.months-rated"));

        // The tap gets the real message, and invoicing only half of it.
        await channel.QueueUnbindAsync(Queue, "billing.months-rated", "", cancellationToken: Cancel);
        await Client.Upload(MadeUp.FirstMonth(100, id));
        var message = await Take(channel, tap);
        await channel.QueueBindAsync(Queue, "billing.months-rated", "", cancellationToken: Cancel);
        try
        {
            await Send(channel, message, message.Body[..(message.Body.Length / 2)]);
            await Take(channel, Errors);
            await AssertOneParked();
        }
        finally
        {
            await SendBack(channel, message);
        }
    }

    private static async Task<string> Tap(IChannel channel, string exchange)
    {
        var queue = await channel.QueueDeclareAsync(cancellationToken: Cancel);
        await channel.QueueBindAsync(queue, exchange, "", cancellationToken: Cancel);
        return queue;
    }

    private static async Task<BasicGetResult> Take(IChannel channel, string queue)
    {
        BasicGetResult? message = null;
        await Until(async () => (message = await channel.BasicGetAsync(queue, autoAck: true, Cancel)) is not null);
        return message!;
    }

    private static async Task Send(IChannel channel, BasicGetResult message, ReadOnlyMemory<byte> body) =>
        await channel.BasicPublishAsync("", Queue, mandatory: true, new BasicProperties(message.BasicProperties), body, Cancel);

    private async Task SendBack(IChannel channel, BasicGetResult message)
    {
        await Send(channel, message, message.Body);
        await Until(async () => (await Api.Get("status")).Items("backlogs").Count == 0);
    }

    private async Task AssertOneParked()
    {
        var backlog = Assert.Single((await Api.Get("status")).Items("backlogs"));
        Assert.Equal(("months-rated", "invoicing", 0, 1), (backlog.Text("message"), backlog.Text("to"), backlog.Number("pending"), backlog.Number("parked")));
    }

    private Task<IConnection> Connect() => new ConnectionFactory { Uri = new Uri(Stack.Running.Broker) }.CreateConnectionAsync(Cancel);
}
