using Billing.Cli.Simulation.MadeUp;
using Billing.Platform.Api;
using Billing.Stack;

namespace Billing.Cli.Simulation.Benchmarks;

/// <summary>
/// Searches in the console for a supply picked by chance, by name, tax code or POD in turn, and opens its page.
/// </summary>
internal sealed class ConsoleLatencyProbe(RunningStack stack, BenchPortfolio portfolio) : IDisposable
{
    private readonly HttpClient _http = new(new SocketsHttpHandler { UseProxy = false })
    {
        BaseAddress = stack.Address,
        DefaultRequestHeaders = { { ApiKeys.Header, stack.ApiKey } },
    };
    private readonly Random _random = new(1);

    /// <returns>The 95th percentiles, in milliseconds.</returns>
    public Task<(double Search, double Page)> Look(int times, CancellationToken stop) =>
        Repeat(done => done < times, Task.CompletedTask, stop);

    /// <summary>Once a second, for as long as the work lasts.</summary>
    public Task<(double Search, double Page)> LookDuring(Task work, CancellationToken stop) =>
        Repeat(done => done == 0 || !work.IsCompleted, work, stop);

    public void Dispose() => _http.Dispose();

    private static double Percentile(List<double> seconds) =>
        Math.Round(1000 * seconds.Order().ElementAt((int)Math.Ceiling(seconds.Count * 0.95) - 1));

    private async Task<(double, double)> Repeat(Func<int, bool> goOn, Task work, CancellationToken stop)
    {
        List<(double Search, double Page)> looks = [];
        while (goOn(looks.Count))
        {
            var number = _random.Next(1, portfolio.Size + 1);
            var (id, words) = (
                new SupplyId(MadeUpCodes.PodFor(number), portfolio.First.OnDayOfMonth(1)),
                new[] { $"cliente esempio {number:D3}", MadeUpCodes.TaxCode(number), $"{MadeUpCodes.PodFor(number)}" }
            );
            looks.Add(
                (
                    await Time($"/supplies?q={Uri.EscapeDataString(words[looks.Count % 3])}", "/supplies/IT", stop),
                    await Time($"/supplies/{id}", MadeUpCodes.TaxCode(number), stop)
                )
            );
            await Task.WhenAny(work, Task.Delay(1000, stop));
        }

        return (Percentile(looks.ConvertAll(look => look.Search)), Percentile(looks.ConvertAll(look => look.Page)));
    }

    private Task<double> Time(string path, string expected, CancellationToken stop) =>
        Timing.Seconds(async () =>
        {
            var page = await _http.GetStringAsync(path, stop);
            if (!page.Contains(expected, StringComparison.Ordinal) || page.Contains("outage", StringComparison.Ordinal))
            {
                throw new CommandException($"the console did not show {path} whole");
            }
        });
}
