using System.Net.Http.Json;
using Billing.Cli.Replaying;
using Billing.Stack;
using Billing.Stack.Data;
using Billing.Stack.Processes;

namespace Billing.IntegrationTests.Support;

/// <summary>
/// A real Prometheus on 127.0.0.1, set up as an operator would for <c>billing up</c>, with the alert rules that ship.
/// </summary>
internal sealed class Prometheus : ISupervised, IAsyncDisposable
{
    private readonly ScratchFolder _folder = new();
    private readonly Ports _ports = new();
    private readonly HttpClient _http = new(new SocketsHttpHandler { UseProxy = false });
    private readonly Supervisor _supervisor;

    public Prometheus(ScratchStack stack)
    {
        _http.BaseAddress = new Uri($"http://127.0.0.1:{_ports.ClaimAny()}");
        new TestFile(
            "prometheus.yml",
            $$"""
            global: { scrape_interval: 2s, evaluation_interval: 2s }
            rule_files: ['{{Rules}}/alerts.yml']
            scrape_configs:
              - job_name: billing
                authorization: { credentials_file: '{{stack.DataFolder}}/api-key' }
                file_sd_configs: [{ files: ['{{stack.DataFolder}}/prometheus-targets.json'] }]
            """
        ).SaveIn(_folder.Path);
        _supervisor = new Supervisor(this, new LogFile(Path.Combine(_folder.Path, "log")), _ => { });
    }

    public static string Rules { get; } = Path.Combine(AppContext.BaseDirectory, "prometheus");

    public string Name => nameof(Prometheus);

    public ProcessCommand Prepare(LogFile log, CancellationToken stop) =>
        new(
            "prometheus",
            "--config.file=prometheus.yml",
            "--storage.tsdb.path=data",
            $"--web.listen-address={_http.BaseAddress!.Authority}"
        )
        {
            Folder = _folder.Path,
        };

    public async Task<bool> IsReady(CancellationToken cancel)
    {
        using var response = await Ports.IsListening(_http.BaseAddress!.Port, cancel)
            ? await _http.GetAsync("/-/ready", cancel)
            : null;
        return response?.IsSuccessStatusCode == true;
    }

    public Task UntilReady() => Readiness.WaitFor([_supervisor], Cancel);

    /// <summary>A query that is not valid fails the test.</summary>
    /// <returns>The value of each series.</returns>
    public async Task<List<string>> Query(string query) =>
        (await Get($"query?query={Uri.EscapeDataString(query)}"))
            .Items("result")
            .ConvertAll(series => series.Texts("value")[1]);

    public async Task<JsonNode> Get(string path) =>
        (await _http.GetFromJsonAsync<JsonNode>($"/api/v1/{path}", Cancel))!.Field("data");

    public async ValueTask DisposeAsync()
    {
        using (_folder)
        using (_ports)
        using (_http)
        {
            await _supervisor.DisposeAsync();
        }
    }
}
