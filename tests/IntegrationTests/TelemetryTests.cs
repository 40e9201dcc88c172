using System.Diagnostics;
using System.Text;

namespace Billing.IntegrationTests;

public sealed class TelemetryTests(SharedSystem shared) : StackTest(shared)
{
    private const string EveryPod = "IT999E";

    private readonly List<ExportedSpan> _spans = [];
    private int _batchesRead = shared.Collector.Requests.Count;

    [Fact]
    public async Task One_trace_leads_from_an_upload_through_the_outbox_to_invoicing_and_no_span_holds_a_POD()
    {
        var (id, trace) = (NewSupply(), BeginTrace());

        (
            await Client.Upload(MadeUp.Supplies(MadeUp.Supply(id)) with { Name = $"{id.Pod}.csv" }, $"&pod={id.Pod}")
        ).OrThrow();
        await Until(() =>
            SendersOf(trace).IsSupersetOf(["gateway", "supplies", "meter-reading", "rating", "invoicing"])
        );

        // A process sends its spans in order, so these have arrived once the last trace has.
        await NamePodInEveryWay(id);
        var last = BeginTrace();
        (await Client.Get("openapi.json")).OrThrow();
        await Until(() => SendersOf(last).Count == 6);

        Assert.All(Shared.Collector.Requests, batch =>
            Assert.DoesNotContain(EveryPod, Encoding.Latin1.GetString(batch.Body))
        );
    }

    [Fact]
    public async Task The_traces_of_the_readings_and_of_the_price_both_reach_the_bill_that_a_later_run_issues()
    {
        var id = await Start(null, MadeUp.Indexed);
        ActivityTraceId[] traces =
        [
            await UploadInNewTrace(MadeUp.FirstMonth(100, id)),
            await UploadInNewTrace(MadeUp.MonthlyPun(January, 0.1m)),
        ];

        var number = Assert.Single(await RunOn(2, 10, id)).Text("number");

        await Until(() => traces.All(trace => Spans().Any(span => span.Trace == trace && span.Name == "issue bills")));
        await Assert.AllAsync(traces, async trace =>
        {
            var issue = Assert.Single(Spans(), span => span.Trace == trace && span.Name == "issue bills");
            Assert.Contains(number, issue.Tags["billing.bills"].Split(' '));
            await Until(() =>
                Spans()
                    .Any(span =>
                        span.Id == Assert.Single(issue.Links) && span.Name.StartsWith("run ", StringComparison.Ordinal)
                    )
            );
            await Until(() => Ancestors(issue).Any(span => span.Tags.ContainsKey("billing.file")));
            Assert.Contains(Ancestors(issue), span => span.Name == "relay months-rated");
        });
    }

    [Fact]
    public async Task An_exception_that_quotes_a_POD_takes_it_into_no_log_and_no_span()
    {
        var (pod, trace) = (Shared.NewPod(), ActivityTraceId.CreateRandom());
        await using var broker = await Broker.Of(Stack.Running);
        var headers = new Dictionary<string, object?>
        {
            ["MT-MessageType"] = "urn:message:Billing.Contracts:MonthsRated",
            ["MT-Activity-Id"] = $"00-{trace}-{ActivitySpanId.CreateRandom()}-01",
        };

        await broker.Send(
            "billing.invoicing",
            new() { ContentType = "application/json", Headers = headers },
            Encoding.UTF8.GetBytes($$"""{"months": [{"supply": "{{pod}}-never"}]}""")
        );

        await Until(async () =>
            (await Api.Get("failed-messages")).Everywhere("detail").Any(detail => $"{detail}".Contains($"{pod}"))
        );
        await Until(() =>
            Spans().Any(span => span.Trace == trace)
            && File.ReadAllText(Path.Combine(Stack.DataFolder, "logs", "Invoicing.log")).Contains("[redacted]-never")
        );
        Assert.All(Directory.GetFiles(Path.Combine(Stack.DataFolder, "logs")), log =>
            Assert.DoesNotContain(EveryPod, File.ReadAllText(log))
        );
        Assert.All(Shared.Collector.Requests, batch =>
            Assert.DoesNotContain(EveryPod, Encoding.Latin1.GetString(batch.Body))
        );
    }

    [Fact]
    public async Task Every_process_serves_metrics_and_none_holds_a_POD()
    {
        var id = await Start(100);
        await RunOn(2, 10, id);
        await NamePodInEveryWay(id);
        await Api.Get("openapi.json");

        var metrics = new Dictionary<string, string>
        {
            ["Gateway"] = (await Client.Get("/metrics")).OrThrow().ToString(),
        };
        foreach (var (name, address) in Stack.Running.Services)
        {
            using var prometheus = new Client(address);
            metrics[name] = (await prometheus.Get("/metrics")).OrThrow().ToString();
        }

        Assert.All(metrics.Values, text => Assert.Contains("http_server_request_duration_seconds", text));
        Assert.All(metrics.Values, text => Assert.DoesNotContain(EveryPod, text));
        Assert.Contains("billing_files_total", metrics["MeterReading"]);
        Assert.Contains("billing_months_rated_total", metrics["Rating"]);
        Assert.Contains("billing_bills_issued_total", metrics["Invoicing"]);
    }

    [Fact]
    public void Nothing_listens_beyond_loopback()
    {
        var addresses = JsonNode.Parse(File.ReadAllText(Path.Combine(Stack.DataFolder, "addresses.json")))!;
        HashSet<int> ports =
        [
            .. Stack.Running.Services.Values.Select(address => address.Port),
            Stack.Running.Address.Port,
            IPEndPoint.Parse(addresses.Text("database")).Port,
            IPEndPoint.Parse(addresses.Text("broker")).Port,
            (int)addresses.Number("brokerDistributionPort"),
            IPEndPoint.Parse(addresses.Text("brokerForPartners")).Port,
        ];

        // Another test's stack may be running beside this one.
        var own = Stack
            .Running.Services.Keys.Concat(["Gateway", "PostgreSQL", "RabbitMQ"])
            .SelectMany(name => Processes.TreeOf(Assert.NotNull(Stack.Running.ProcessIdOf(name))));
        var listeners = Processes.Listeners(own, ports);

        Assert.Equal(ports.Order(), listeners.Select(listener => listener.Port).Distinct().Order());
        Assert.All(listeners, listener => Assert.True(IPAddress.IsLoopback(listener.Address)));
    }

    private async Task NamePodInEveryWay(SupplyId id)
    {
        string[] paths =
        [
            $"supplies/{id}",
            $"supplies/{id}/months",
            $"supplies/{id}/preview",
            $"readings/{id.Pod}",
            $"bills?pod={id.Pod}",
            $"supplies?after={id}",
            $"supplies/{id}/consumption/never",
            $"supplies/{id}x",
            $"nothing/{id}",
            $"prices/{id.Pod}",
            $"bills?{id.Pod}",
        ];
        await Task.WhenAll(paths.Select(Client.Get));
    }

    private ActivityTraceId BeginTrace()
    {
        var trace = ActivityTraceId.CreateRandom();
        Client.Http.DefaultRequestHeaders.Remove("traceparent");
        Client.Http.DefaultRequestHeaders.Add("traceparent", $"00-{trace}-{ActivitySpanId.CreateRandom()}-01");
        return trace;
    }

    private async Task<ActivityTraceId> UploadInNewTrace(TestFile file)
    {
        var trace = BeginTrace();
        (await Client.Upload(file)).OrThrow();
        await Api.Settle();
        return trace;
    }

    private List<ExportedSpan> Spans()
    {
        foreach (var batch in Shared.Collector.Requests.Skip(_batchesRead))
        {
            _spans.AddRange(ExportedSpan.In(batch.Body));
            _batchesRead++;
        }

        return _spans;
    }

    private IEnumerable<ExportedSpan> Ancestors(ExportedSpan span) =>
        Spans().Find(other => other.Id == span.Parent) is { } parent ? Ancestors(parent).Prepend(parent) : [];

    private HashSet<string> SendersOf(ActivityTraceId trace) =>
        [.. Spans().Where(span => span.Trace == trace).Select(span => span.Process)];
}
