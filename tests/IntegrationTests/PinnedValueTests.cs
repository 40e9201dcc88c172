using Billing.Inputs;
using Billing.ServiceDefaults.Files;
using Billing.UnitTests.Pins;
using Microsoft.Extensions.Logging.Abstractions;

namespace Billing.IntegrationTests;

/// <summary>The pins that need a database. The others are among the unit tests.</summary>
public sealed class PinnedValueTests(SharedSystem shared) : StackTest(shared)
{
    private const string Key = "made-up-pinned-key";

    [Fact]
    public async Task The_gateway_serves_the_pinned_api_document() =>
        ApiDocumentPin.AssertSame(await Api.Get("openapi.json"));

    [Fact]
    public async Task Files_keep_their_ids()
    {
        var pod = Pod.Parse("IT999E00000001");
        var flow = MadeUp.Flow(
            "PNO",
            new LocalDate(2026, 2, 5),
            [MadeUp.Reading(pod, new LocalDate(2026, 1, 31), 100)]
        );
        var text = new InputFile("made-up.txt", "made up"u8.ToArray());
        var arrivals = new Dictionary<string, FileArrival>
        {
            ["plain"] = new(text),
            ["flow"] = new(new InputFile(flow.Name, flow.Content)),
            ["from-a-distributor"] = new(text with { Sender = new Sender("made-up", ["998", "999"]) }),
            ["refused-member-of-a-zip"] = new(text, Refusal: "made up"),
        };
        await using var schema = await ScratchSchema.Create(Stack.Running, Stack.Clock, FileRecord.Register);
        using var desk = new FileReceiver(
            schema.Store,
            new IdleImporter(),
            Stack.Clock,
            new SiiCodes(),
            NullLogger<FileReceiver>.Instance
        );

        List<string> lines = [];
        foreach (var (name, arrival) in arrivals)
        {
            var record = await desk.Receive(arrival);
            lines.Add($"{name} {record.Id} {record.Sha256}");
        }

        new Pin("fingerprints-files.txt").AssertSame(lines);
    }

    [Fact]
    public async Task Requests_and_payments_keep_their_stored_keys()
    {
        const string Offer = "made-up-pinned-plan";
        const string Plan = "plan: { kind: rata-fissa, choices: [reduce, payout], option_change_every_months: 0 }\n";
        await Import(MadeUp.Offer(Offer, "bands: single, price: 0.10", Plan));
        var id = NewSupply();
        await Import(MadeUp.Supplies(MadeUp.Supply(id, Offer, option: "instalment")));
        var bill = Assert.Single(await RunOn(1, 10, id));

        await PostWithKey($"supplies/{id}/plan/choices", new { Choice = "payout" });
        await PostWithKey($"supplies/{id}/plan/option", new { Option = "variable" });
        await PostWithKey(
            $"supplies/{id}/items",
            new
            {
                Kind = "cmor",
                Amount = 1,
                Reason = "made up",
            }
        );
        var run = await PostWithKey("runs", new { Scope = "held" });
        await Api.RunBilling("held");
        await Post(
            "payments",
            new
            {
                Payments = new[]
                {
                    new
                    {
                        Reference = Key,
                        Bill = bill["number"],
                        Amount = 1,
                        On = Day(1, 10),
                    },
                },
            }
        );
        await Import(
            MadeUpBank.Statement(
                Key,
                MadeUpBank.Transfer(new LocalDate(2026, 2, 3), 1.50m, Key, "made-up pinned transfer")
            )
        );

        await using var database = new Database(Stack.Running);
        var transfer = await Stored(
            "id",
            "invoicing.mt_doc_movement",
            "data #>> '{reported,remittance}' = 'made-up pinned transfer'"
        );
        await Post($"payments/{transfer}/dismissal", new { Reason = "made up" });
        var requests = $"stream_id = 'account/{id}' and type = 'request_met'";
        new Pin("fingerprints-requests.txt").AssertSame([
            $"plan choice {await Stored("data ->> 'key'", "invoicing.mt_events", $"{requests} order by version")}",
            $"plan option {await Stored("data ->> 'key'", "invoicing.mt_events", $"{requests} order by version desc")}",
            $"item {await Stored("data #>> '{item,id}'", "supplies.mt_events", $"stream_id like '%/{id}' and type = 'item_added'")}",
            $"run {await Stored("data ->> 'request'", "invoicing.mt_doc_run", $"id = '{run["id"]}'")}",
            $"entered payment {await Stored("id", "invoicing.mt_doc_payment", $"data ->> 'remittance' = '{Key}'")}",
            $"transfer {transfer}",
        ]);

        async Task<string> Stored(string value, string table, string condition) =>
            Assert.IsType<string>(await database.Run($"select {value} from {table} where {condition}"));
    }

    private async Task<JsonNode> PostWithKey(string path, object body)
    {
        var answer = (await Api.Post(path, body, key: Key)).OrThrow();
        await Api.Settle();
        return answer;
    }

    private sealed class IdleImporter : IFileImporter
    {
        public Task<ImportOutcome> Import(FileRecord file, FileContent content) =>
            Task.FromResult(new ImportOutcome([], []));
    }
}
