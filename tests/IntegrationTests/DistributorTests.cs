using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using RabbitMQ.Client;
using RabbitMQ.Client.Exceptions;
using static Billing.IntegrationTests.Support.MadeUpPartners;

namespace Billing.IntegrationTests;

public sealed class DistributorTests(SharedSystem shared) : StackTest(shared)
{
    private static readonly LocalDate LongAgo = new(2026, 1, 31);

    [Fact]
    public async Task Every_example_of_the_contract_satisfies_its_schema_and_is_accepted()
    {
        await using var distributor = await Connect(Ours);
        foreach (
            var message in AsyncApi
                .MessagesOn("meterData")
                .Concat(AsyncApi.MessagesOn("answers"))
                .Concat(AsyncApi.MessagesOn("accounting"))
        )
        {
            Assert.NotEmpty(AsyncApi.ExamplesOf(message));
            Assert.All(AsyncApi.ExamplesOf(message), example => AsyncApi.AssertSatisfies(message, example));
            Assert.False(AsyncApi.Allows(message, new JsonObject { ["type"] = "nothing" }));
        }

        var shipped = JsonNode.Parse(
            await File.ReadAllTextAsync(Path.Combine(AppContext.BaseDirectory, "readings.json"), Cancel)
        )!;
        AsyncApi.AssertSatisfies("readings", shipped);
        foreach (var example in AsyncApi.MessagesOn("meterData").SelectMany(AsyncApi.ExamplesOf).Append(shipped))
        {
            var answer = await distributor.Send(example.ToJsonString());
            Assert.Empty(answer.Items("problems"));
            Assert.Equal(
                (example.Text("id"), "accepted", true),
                (answer.Text("id"), answer.Text("status"), answer.Number("rows") > 0)
            );
        }
    }

    [Fact]
    public async Task Readings_by_message_are_billed_once_and_lead_back_to_the_message_and_the_books_hear_of_every_bill_and_payment()
    {
        var id = await Start(null);
        MoveTo(2, 5);
        await using var distributor = await Connect(Ours);
        var message = Readings(Day(2, 5), Row(id.Pod, id.Start.PlusDays(-1), 0), Row(id.Pod, Day(1, 31), 100));

        var (first, again) = (await distributor.Send(message), await distributor.Send(message));
        await Post($"supplies/{id}/end", new { LastDay = Day(1, 31) });
        var bill = Assert.Single(await RunOn(2, 10, id));

        Assert.Equal(
            ("accepted", 2, false, "accepted", true),
            (
                first.Text("status"),
                first.Number("rows"),
                first.Flag("repeated"),
                again.Text("status"),
                again.Flag("repeated")
            )
        );
        Assert.Equal(MadeUp.TotalOf100Kwh, bill.Number("total"));
        var file = Assert.Single(again.Texts("files"));
        Assert.Contains(
            $"files/{file}#3",
            (await Api.Get($"supplies/{id}/consumption/{January.Iso()}")).ToJsonString()
        );
        Assert.Equal(message, await Client.Http.GetStringAsync($"files/{file}/original", Cancel));
        Assert.Equal("made-up", (await Api.Get($"files/{file}")).Field("sender").Text("name"));

        var anew = (await Post($"bills/{bill["number"]}/cancellation", new { Reason = "indirizzo errato" })).Field(
            "bill"
        );
        var payment = await Pay(anew, 50);
        await Post($"refunds/{payment}/paid", new { Reference = "transfer" });
        await Post($"payments/{payment}/reversal", new { Reason = "bounced" });
        await Post($"payments/{payment}/reversal", new { Reason = "bounced" });
        await Import(
            MadeUpBank.Statement(
                "paid",
                MadeUpBank.Transfer(Day(2, 10), 20, $"books {id}", $"acconto {anew["number"]}")
            )
        );

        // The accounting system was away until now.
        await using var ledger = await Connect(Ledger);
        List<JsonNode> events = [];
        await Until(async () =>
            (events = [.. events, .. (await ledger.Events()).Where(each => each.Text("supply") == id.ToString())]).Count
            >= 7
        );
        var byType = events.ToLookup(each => each.Text("type"));
        Assert.Equal(7, events.DistinctBy(each => each.Text("id")).Count());
        Assert.Equal(
            [
                ("closing", MadeUp.TotalOf100Kwh),
                ("credit-note", -MadeUp.TotalOf100Kwh),
                ("closing", MadeUp.TotalOf100Kwh),
            ],
            byType["bill-issued"]
                .OrderBy(each => each.Text("number"))
                .Select(each => (each.Text("kind"), each.Number("total")))
        );
        Assert.All(byType["bill-issued"], each =>
            Assert.Equal(
                each.Number("total"),
                each.Number("outside_vat")
                    + each.Items("vat_lines").Sum(line => line.Number("taxable") + line.Number("vat"))
            )
        );
        Assert.All(byType["payment-matched"].Concat(byType["payment-reversed"]), each =>
            Assert.Equal(
                (anew.Text("number"), each.Number("amount") - each.Number("surplus")),
                Assert.Single(each.Items("bills").Select(share => (share.Text("number"), share.Number("amount"))))
            )
        );
        Assert.Equal(
            await BalanceOf(id),
            events.Sum(each =>
                each.Text("type") switch
                {
                    "bill-issued" => each.Number("total") + each.Number("canone"),
                    "payment-matched" => -each.Number("amount"),
                    _ => each.Number("amount"),
                }
            )
        );
        Assert.Empty((await Api.Get("status")).Items("backlogs"));
    }

    [Fact]
    public async Task A_malformed_message_is_answered_parked_and_listed_and_the_queue_goes_on()
    {
        await using var distributor = await Connect(Ours);
        await using var broker = await new ConnectionFactory
        {
            Uri = new Uri(Stack.Running.Broker),
        }.CreateConnectionAsync(Cancel);
        await using var office = await broker.CreateChannelAsync(cancellationToken: Cancel);
        await office.QueuePurgeAsync($"{Ours}.parked", Cancel);
        const string Broken = "{\n\"type\": \"readings\", \"rows\": [";

        await distributor.Publish(
            Broken,
            new BasicProperties
            {
                MessageId = "m-1",
                Headers = new Dictionary<string, object?> { ["x-death"] = "malformed too" },
            }
        );
        await distributor.Publish(Readings(LongAgo, Row(Shared.NewPod(), LongAgo, 0)));
        var (refused, accepted) = (await distributor.Answer(), await distributor.Answer());

        Assert.Equal(
            ("refused", "m-1", Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(Broken)))),
            (refused.Body.Text("status"), refused.CorrelationId, refused.Body.Text("sha256"))
        );
        Assert.StartsWith(
            "line 2: the message is not valid JSON",
            Assert.Single(refused.Body.Items("problems")).Text("cause")
        );
        Assert.Equal(("accepted", "made-up-readings"), (accepted.Body.Text("status"), accepted.CorrelationId));
        Assert.Equal("refused", (await Api.Get($"files/{Assert.Single(refused.Body.Texts("files"))}")).Text("status"));

        BasicGetResult? parked = null;
        await Until(async () =>
            (parked = await office.BasicGetAsync($"{Ours}.parked", autoAck: true, Cancel)) is not null
        );
        Assert.Equal((Broken, 0u), (Encoding.UTF8.GetString(parked!.Body.Span), parked.MessageCount));
    }

    [Fact]
    public async Task A_distributor_speaks_only_of_meters_and_only_for_its_own_PODs()
    {
        await using var other = await Connect(Other);
        var (theirs, own) = (Shared.NewPod(), Pod.Parse("IT998E00000001"));
        var (offer, flow) = (
            MadeUp.Offer("made-up-smuggled", "bands: single, price: 0.01"),
            MadeUp.Flow("PNO", LongAgo, [MadeUp.Reading(theirs, LongAgo, 4), MadeUp.Reading(own, LongAgo, 4)])
        );
        var message = Readings(LongAgo, Row(theirs, LongAgo, 0));

        // Neither a routing key nor a header leads to another's queue, and no property moves the answer.
        await other.Publish(
            message,
            new BasicProperties
            {
                ReplyTo = $"{Ours}.answers",
                Headers = new Dictionary<string, object?> { ["CC"] = new List<object> { $"{Ours}.in" } },
            },
            $"{Ours}.in"
        );
        var foreign = (await other.Answer()).Body;
        var zip = await other.Send(Wrapped(MadeUp.Zip("all.zip", offer, MadeUp.HouseholdRates, flow)));
        var supplies = await other.Send(Wrapped(MadeUp.Supplies(MadeUp.Supply(new SupplyId(own, LongAgo)))));

        Assert.Equal(
            ["refused", "partly-accepted", "refused"],
            new[] { foreign, zip, supplies }.Select(answer => answer.Text("status"))
        );
        Assert.Contains(
            $"{theirs} is another distributor's POD",
            Assert.Single(foreign.Items("problems")).Text("cause")
        );
        Assert.Equal(
            ["all.zip/made-up-smuggled.yaml", "all.zip/made-up-rates.csv", $"all.zip/{flow.Name}"],
            zip.Items("problems").Select(problem => problem.Text("file"))
        );
        Assert.Equal(1, zip.Number("rows"));
        Assert.Equal(HttpStatusCode.NotFound, (await Client.Get("offers/made-up-smuggled")).Status);
        Assert.Equal(HttpStatusCode.NotFound, (await Client.Get($"supplies/{new SupplyId(own, LongAgo)}")).Status);
        Assert.Equal(HttpStatusCode.NotFound, (await Client.Get($"readings/{theirs}")).Status);

        // What another has sent before stands in nobody's way.
        await using var rightful = await Connect(Ours);
        var answer = await rightful.Send(message);
        Assert.Equal(("accepted", false), (answer.Text("status"), answer.Flag("repeated")));
    }

    [Fact]
    public async Task An_account_reaches_nothing_but_its_own_exchange_and_queue()
    {
        await using var distributor = await Connect(Ours);
        await using var ledger = await Connect(Ledger);
        string[] exchanges = ["", Other, "billing.months-rated", "billing.accounting-events"];
        string[] queues = [$"{Other}.answers", $"{Ours}.in", $"{Ours}.parked", "billing.invoicing"];
        Func<IChannel, Task>[] tries =
        [
            .. exchanges.Select(Writing),
            .. queues.Select(Reading),
            channel => channel.QueueDeclareAsync(cancellationToken: Cancel),
            channel =>
                channel.QueueBindAsync($"{Ours}.answers", "billing.supplies-changed", "", cancellationToken: Cancel),
            channel => channel.ExchangeBindAsync("billing.invoicing", Ours, "", cancellationToken: Cancel),
            channel => channel.ExchangeDeleteAsync(Ours, cancellationToken: Cancel),
        ];

        foreach (
            var (client, attempt) in tries
                .Append(Reading(Ledger))
                .Select(each => (distributor, each))
                .Concat(tries.Append(Writing(Ours)).Select(each => (ledger, each)))
        )
        {
            await using var channel = await client.NewChannel();
            await Assert.ThrowsAnyAsync<RabbitMQClientException>(() => attempt(channel));
            Assert.Equal(Constants.AccessRefused, channel.CloseReason!.ReplyCode);
        }

        static Func<IChannel, Task> Writing(string exchange) =>
            async channel => await channel.BasicPublishAsync(exchange, $"{Other}.in", "{}"u8.ToArray(), Cancel);

        static Func<IChannel, Task> Reading(string queue) =>
            channel => channel.BasicGetAsync(queue, autoAck: false, Cancel);
    }

    [Fact]
    public async Task An_outage_is_waited_out()
    {
        const int Backlog = 5;
        await using var distributor = await Connect(Ours);
        var pod = Shared.NewPod();
        using (await Outage.Of(Stack.Running, "MeterReading"))
        {
            foreach (var n in Enumerable.Range(0, Backlog))
            {
                await distributor.Publish(Readings(LongAgo, Row(pod, LongAgo.PlusDays(-n), 0)));
            }
        }

        foreach (var _ in Enumerable.Range(0, Backlog))
        {
            Assert.Equal("accepted", (await distributor.Answer()).Body.Text("status"));
        }

        Assert.Equal(Backlog, (await Api.Get($"readings/{pod}")).Items("readings").Count);
    }

    [Fact]
    public async Task A_message_that_keeps_failing_is_refused_as_a_fault_and_is_taken_when_it_is_sent_again()
    {
        await using var distributor = await Connect(Ours);
        await using var database = new Database(Stack.Running);
        var message = Readings(LongAgo, Row(Shared.NewPod(), LongAgo, 0));
        await database.Run(
            "alter table meter_reading.mt_doc_file add constraint fault check (data ->> 'kind' <> 'distributor-message') not valid"
        );
        try
        {
            Assert.Contains(
                "a fault of the supplier's system",
                Assert.Single((await distributor.Send(message)).Items("problems")).Text("cause")
            );
        }
        finally
        {
            await database.Run("alter table meter_reading.mt_doc_file drop constraint fault");
        }

        Assert.Equal("accepted", (await distributor.Send(message)).Text("status"));
    }

    [Fact]
    public async Task A_distributor_whose_line_is_stuck_holds_up_no_other_and_loses_nothing()
    {
        await using var stuck = await Connect(Ours);
        await using var other = await Connect(Other);
        await using var broker = await new ConnectionFactory
        {
            Uri = new Uri(Stack.Running.Broker),
        }.CreateConnectionAsync(Cancel);
        await using var office = await broker.CreateChannelAsync(cancellationToken: Cancel);

        // Its answer has nowhere to go, so the broker does not confirm it. The line then starts again, and declares the
        // queue anew.
        await office.QueueDeleteAsync($"{Ours}.answers", cancellationToken: Cancel);
        await stuck.Publish(Readings(LongAgo, Row(Shared.NewPod(), LongAgo, 0)));
        Assert.Equal(
            "accepted",
            (await other.Send(Readings(LongAgo, Row(Pod.Parse("IT997E00000001"), LongAgo, 0)))).Text("status")
        );

        await Until(async () =>
        {
            await using var probe = await broker.CreateChannelAsync(cancellationToken: Cancel);
            return await Record.ExceptionAsync(() => probe.QueueDeclarePassiveAsync($"{Ours}.answers", Cancel)) is null;
        });
        var answer = (await stuck.Answer()).Body;
        Assert.Equal(("accepted", true), (answer.Text("status"), answer.Flag("repeated")));
    }

    private static string Row(Pod pod, LocalDate day, int kwh) =>
        $$"""{"pod": "{{pod}}", "day": "{{day.Iso()}}", "active": {"f1": {{1000 + (kwh / 2)}}, "f2": {{1000 + (kwh / 4)}}, "f3": {{1000 + (kwh / 4)}} } }""";

    /// <summary>The first row is on line 2.</summary>
    private static string Readings(LocalDate sent, params string[] rows) =>
        $"{{\"type\": \"readings\", \"id\": \"made-up-readings\", \"sent_at\": \"{sent.Iso()}T06:00:00+01:00\", \"rows\": [\n{string.Join(",\n", rows)}]}}";

    private static string Wrapped(TestFile file) =>
        JsonSerializer.Serialize(
            new
            {
                type = "flow-file",
                id = "made-up-file",
                name = file.Name,
                content_base64 = file.Content,
            }
        );

    private Task<PlainClient> Connect(string user) => Shared.Partners.Connect(user, Stack.DataFolder);
}
