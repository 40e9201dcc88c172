using System.Diagnostics;
using System.Text;

namespace Billing.IntegrationTests;

public sealed class TelemetryTests(SharedSystem shared) : StackTest(shared)
{
    private const string EveryPod = "IT999E";

    [Fact]
    public async Task One_trace_leads_from_an_upload_through_the_outbox_to_invoicing_and_no_span_holds_a_POD()
    {
        var (id, trace) = (NewSupply(), ActivityTraceId.CreateRandom());
        Client.Http.DefaultRequestHeaders.Add("traceparent", $"00-{trace}-{ActivitySpanId.CreateRandom()}-01");

        (await Client.Upload(MadeUp.Supplies(MadeUp.Supply(id)) with { Name = $"{id.Pod}.csv" }, $"&pod={id.Pod}")).OrThrow();
        await Until(() => SendersOf(trace).IsSupersetOf(["gateway", "supplies", "meter-reading", "rating", "invoicing"]));

        // A process sends its spans in order, so these have arrived once the last trace has.
        var last = ActivityTraceId.CreateRandom();
        await NamePodInEveryWay(id);
        Client.Http.DefaultRequestHeaders.Remove("traceparent");
        Client.Http.DefaultRequestHeaders.Add("traceparent", $"00-{last}-{ActivitySpanId.CreateRandom()}-01");
        (await Client.Get("openapi.json")).OrThrow();
        await Until(() => SendersOf(last).Count == 6);

        Assert.All(Shared.Collector.Requests, batch => Assert.DoesNotContain(EveryPod, Encoding.Latin1.GetString(batch.Body)));
    }

    [Fact]
    public async Task Every_process_serves_metrics_and_none_holds_a_POD()
    {
        var id = await Start(100);
        await RunOn(2, 10, id);
        await NamePodInEveryWay(id);
        await Api.Get("openapi.json");

        var metrics = new Dictionary<string, string> { ["Gateway"] = (await Client.Get("/metrics")).OrThrow().ToString() };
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
            .. Stack.Running.Services.Values.Select(address => address.Port), Stack.Running.Address.Port,
            IPEndPoint.Parse(addresses.Text("database")).Port, IPEndPoint.Parse(addresses.Text("broker")).Port, (int)addresses.Number("brokerDistributionPort"),
            IPEndPoint.Parse(addresses.Text("brokerForPartners")).Port,
        ];

        var listeners = Processes.Listeners(Processes.TreeOf(Environment.ProcessId).Skip(1), ports);

        Assert.Equal(ports.Order(), listeners.Select(listener => listener.Port).Distinct().Order());
        Assert.All(listeners, listener => Assert.True(IPAddress.IsLoopback(listener.Address)));
    }

    private async Task NamePodInEveryWay(SupplyId id)
    {
        string[] paths =
        [
            $"supplies/{id}", $"supplies/{id}/months", $"supplies/{id}/preview", $"readings/{id.Pod}", $"bills?pod={id.Pod}", $"supplies?after={id}",
            $"supplies/{id}/consumption/never", $"supplies/{id}x", $"nothing/{id}", $"prices/{id.Pod}", $"bills?{id.Pod}",
        ];
        await Task.WhenAll(paths.Select(Client.Get));
    }

    /// <summary>A batch is one process's, in protobuf: it holds the trace's id as bytes, and the process's name as a length-prefixed string.</summary>
    private HashSet<string> SendersOf(ActivityTraceId trace) =>
    [
        .. Shared.Collector.Requests.Where(batch => batch.Body.AsSpan().IndexOf(Convert.FromHexString(trace.ToHexString())) >= 0).Select(batch =>
        {
            var value = batch.Body.AsSpan(batch.Body.AsSpan().IndexOf("service.name"u8) + "service.name".Length);
            return Encoding.ASCII.GetString(value.Slice(4, value[3]));
        }),
    ];
}
