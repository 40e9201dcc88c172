using Billing.Cli.Simulation.MadeUp;
using Billing.Platform.Api;
using Billing.Stack;

namespace Billing.Cli.Simulation.Benchmarks;

/// <summary>
/// Searches in the console for a supply picked by chance, by name, tax code or POD in turn, and opens its page.
/// </summary>
internal sealed class ConsoleLatencyProbe(RunningStack stack, BenchPortfolio portfolio) : IDisposable
{
    private static readonly TimeSpan Pause = TimeSpan.FromSeconds(1);

    private readonly HttpClient _http = new(new SocketsHttpHandler { UseProxy = false })
    {
        BaseAddress = stack.Address,
        DefaultRequestHeaders = { { ApiKeys.Header, stack.ApiKey } },
    };
    private readonly Random _random = new(1);

    /// <summary>So many times, without a pause.</summary>
    public async Task<ConsoleLatency> Measure(int times, CancellationToken stop)
    {
        List<Visit> visits = [];
        while (visits.Count < times)
        {
            visits.Add(await VisitSupply(turn: visits.Count, stop));
        }

        return Summarise(visits);
    }

    /// <summary>Once a second, for as long as the work lasts.</summary>
    public async Task<ConsoleLatency> MeasureDuring(Task work, CancellationToken stop)
    {
        List<Visit> visits = [];
        do
        {
            visits.Add(await VisitSupply(turn: visits.Count, stop));
            await Task.WhenAny(work, Task.Delay(Pause, stop));
        } while (!work.IsCompleted);

        return Summarise(visits);
    }

    public void Dispose() => _http.Dispose();

    private static ConsoleLatency Summarise(List<Visit> visits)
    {
        var percentile95 = (int)Math.Ceiling(visits.Count * 0.95) - 1;
        var searchSeconds = visits.Select(visit => visit.SearchSeconds).Order().ElementAt(percentile95);
        var pageSeconds = visits.Select(visit => visit.PageSeconds).Order().ElementAt(percentile95);
        return new ConsoleLatency(Math.Round(1000 * searchSeconds), Math.Round(1000 * pageSeconds));
    }

    private async Task<Visit> VisitSupply(int turn, CancellationToken stop)
    {
        var number = _random.Next(1, portfolio.Size + 1);
        var pod = MadeUpCodes.PodFor(number);
        var taxCode = MadeUpCodes.TaxCode(number);
        var id = new SupplyId(pod, portfolio.First.OnDayOfMonth(1));
        string[] queries = [$"cliente esempio {number:D3}", taxCode, $"{pod}"];
        var query = Uri.EscapeDataString(queries[turn % queries.Length]);

        var searchSeconds = await TimePage($"/supplies?q={query}", expected: "/supplies/IT", stop);
        var pageSeconds = await TimePage($"/supplies/{id}", expected: taxCode, stop);
        return new Visit(searchSeconds, pageSeconds);
    }

    private Task<double> TimePage(string path, string expected, CancellationToken stop) =>
        Timing.Seconds(async () =>
        {
            var page = await _http.GetStringAsync(path, stop);
            if (!page.Contains(expected, StringComparison.Ordinal) || page.Contains("outage", StringComparison.Ordinal))
            {
                throw new CommandException($"the console did not show {path} whole");
            }
        });

    private sealed record Visit(double SearchSeconds, double PageSeconds);
}

/// <summary>The 95th percentiles, in milliseconds.</summary>
internal sealed record ConsoleLatency(double Search, double Page);
