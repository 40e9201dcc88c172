using RabbitMQ.Client;

namespace Billing.IntegrationTests;

public sealed class MessageTests(SharedSystem shared) : StackTest(shared)
{
    private const string Exchange = "billing.months-rated";
    private const string Queue = "billing.invoicing";
    private const string Errors = $"{Queue}_error";

    [Fact]
    public async Task A_message_delivered_twice_changes_nothing()
    {
        await using var broker = await Broker.Of(Stack.Running);
        var tap = await broker.Tap(Exchange);
        var id = await Start(100);
        var message = await broker.Take(tap);
        await RunOn(2, 10, id);
        await Api.Settle();
        var handled = (await Api.Get("status")).Number("handled");

        // The inbox is locked only to see that the second delivery gets there, and then that it has committed.
        await using (var database = new Database(Stack.Running))
        {
            await database.Stall("invoicing.inbox", () => broker.Send(Queue, message));
            await database.Run("commit; begin; lock table invoicing.inbox in share mode");
        }

        Assert.Equal(0, (await Api.RunBilling("all")).Number("issued"));
        Assert.Equal(handled, (await Api.Get("status")).Number("handled"));
        await AssertBilledOnce([id]);
    }

    [Fact]
    public async Task A_message_that_fails_is_listed_the_queue_goes_on_and_a_retry_handles_it_once()
    {
        var (failing, following) = (await Start(null), await Start(null));
        await using var database = new Database(Stack.Running);
        await database.Run(
            $"alter table invoicing.mt_doc_account add constraint fault check (id <> '{failing}') not valid"
        );
        string path;
        try
        {
            await Client.Upload(MadeUp.FirstMonth(100, failing));
            await Client.Upload(MadeUp.FirstMonth(100, following));
            path = await OneParked("PostgresException");
            MoveTo(2, 10);
            Assert.NotNull((await Api.Get($"supplies/{following}/preview"))["bill"]);

            Assert.Equal(HttpStatusCode.Conflict, await StatusOf($"{path}/discard"));
            Assert.Equal(HttpStatusCode.OK, await StatusOf($"{path}/retry"));
            Assert.Equal(path, await OneParked("PostgresException"));
        }
        finally
        {
            await database.Run("alter table invoicing.mt_doc_account drop constraint fault");
        }

        Assert.Equal(
            [HttpStatusCode.OK, HttpStatusCode.NotFound],
            (await Task.WhenAll(StatusOf($"{path}/retry"), StatusOf($"{path}/retry"))).Order()
        );
        await Api.Settle();
        await RunOn(2, 10, failing);
        await AssertBilledOnce([failing, following]);
    }

    [Fact]
    public async Task A_message_that_is_cut_short_or_dead_lettered_or_was_parked_without_its_body_is_listed_and_reaches_its_bill()
    {
        await using var broker = await Broker.Of(Stack.Running);
        var supplies = await StartMany(3);

        var cut = await Intercept(broker, supplies[0]);
        await broker.Send(Queue, new BasicProperties(cut.BasicProperties), cut.Body[..(cut.Body.Length / 2)]);
        await OneParked("Json");
        await broker.Send(Queue, cut);
        await Until(async () => (await Api.Get("status")).Items("backlogs").Count == 0);

        await DeadLetter(broker, await Intercept(broker, supplies[1]));
        Assert.Equal(HttpStatusCode.OK, await StatusOf($"{await OneParked("DeliveryLimit")}/retry"));
        await Api.Settle();

        var old = await Intercept(broker, supplies[2]);
        await using var database = new Database(Stack.Running);
        await database.Run(
            $"insert into invoicing.parked select '{old.BasicProperties.MessageId}', 'months-rated', 'OldException'"
        );
        var retry = $"{await OneParked("OldException")}/retry";
        Assert.Equal(HttpStatusCode.Conflict, await StatusOf(retry));
        await broker.Send(Errors, old);
        await Until(async () => await StatusOf(retry) == HttpStatusCode.OK);
        await Api.Settle();

        await RunOn(2, 10, supplies[0]);
        await AssertBilledOnce(supplies);
    }

    [Fact]
    public async Task A_stray_is_listed_without_upsetting_the_counts_and_can_be_discarded()
    {
        const string Type = "MT-MessageType";
        await using var broker = await Broker.Of(Stack.Running);
        var before = (await Failed()).ConvertAll(message => message.Text("id"));
        BasicProperties[] strays =
        [
            new()
            {
                ContentType = "application/json",
                Headers = new Dictionary<string, object?> { [Type] = "urn:message:Billing.Contracts:MonthsRated" },
            },
            new()
            {
                ContentType = "application/json",
                MessageId = $"{Guid.NewGuid()}",
                Headers = new Dictionary<string, object?> { [Type] = "urn:message:Other:Thing\0" },
            },
            new() { ContentType = "image/png" },
        ];
        foreach (var stray in strays)
        {
            await broker.Send(Queue, stray, """{"months": []}"""u8.ToArray());
        }

        await Until(async () => (await Failed()).Count == before.Count + strays.Length);
        var listed = (await Failed()).FindAll(message => !before.Contains(message.Text("id")));

        Assert.Equal(["months-rated", "unknown", "unknown"], listed.Select(message => message.Text("message")).Order());
        Assert.Empty((await Api.Get("status")).Items("backlogs"));
        await Assert.AllAsync(listed, async message =>
            Assert.Equal(HttpStatusCode.OK, await StatusOf($"{PathOf(message)}/discard"))
        );
        Assert.Equal(before, (await Failed()).Select(message => message.Text("id")));
        await Assert.AllAsync(
            [
                PathOf(listed[0]),
                "failed-messages/invoicing/x",
                $"failed-messages/nobody/{Guid.Empty}",
                $"failed-messages/index-ingestion/{Guid.Empty}",
            ],
            async path => Assert.Equal(HttpStatusCode.NotFound, await StatusOf($"{path}/retry"))
        );
    }

    private static string PathOf(JsonNode message) => $"failed-messages/{message["service"]}/{message["id"]}";

    /// <summary>The broker's own doing, from a queue like invoicing's that gives up sooner.</summary>
    private static async Task DeadLetter(Broker broker, BasicGetResult message)
    {
        const string Impatient = "test.impatient";
        var arguments = new Dictionary<string, object?>
        {
            ["x-queue-type"] = "quorum",
            ["x-delivery-limit"] = 0,
            ["x-dead-letter-exchange"] = Errors,
        };
        await broker.Channel.QueueDeclareAsync(
            Impatient,
            durable: true,
            exclusive: false,
            autoDelete: false,
            arguments,
            cancellationToken: Cancel
        );
        await broker.Send(Impatient, message);
        await broker.Channel.BasicRejectAsync(
            (await broker.Take(Impatient, acknowledge: false)).DeliveryTag,
            requeue: true,
            Cancel
        );
    }

    /// <summary>Has the supply's January rated, and takes the message that invoicing should have got.</summary>
    private async Task<BasicGetResult> Intercept(Broker broker, SupplyId id)
    {
        var tap = await broker.Tap(Exchange);
        await broker.Channel.QueueUnbindAsync(Queue, Exchange, "", cancellationToken: Cancel);
        await Client.Upload(MadeUp.FirstMonth(100, id));
        var message = await broker.Take(tap);
        await broker.Channel.QueueBindAsync(Queue, Exchange, "", cancellationToken: Cancel);
        return message;
    }

    private async Task<string> OneParked(string cause)
    {
        await Until(async () => (await Api.Get("status")).Flag("at_rest"));
        var backlog = Assert.Single((await Api.Get("status")).Items("backlogs"));
        var message = Assert.Single(await Failed(), message => !message.Flag("stray"));

        Assert.Equal(
            ("months-rated", "invoicing", 0, 1),
            (backlog.Text("message"), backlog.Text("to"), backlog.Number("pending"), backlog.Number("parked"))
        );
        Assert.Equal(("months-rated", "invoicing"), (message.Text("message"), message.Text("service")));
        Assert.StartsWith(cause, message.Text("cause"));
        return PathOf(message);
    }

    private async Task<List<JsonNode>> Failed() => await Api.ListAll("failed-messages").ToListAsync(Cancel);

    private async Task<HttpStatusCode> StatusOf(string post) => (await Client.Send("POST", post)).Status;
}
