using Billing.Stack;

namespace Billing.Cli.Simulation.Benchmarks;

/// <summary>A month's meter files in, to numbered bills stored, through all the services.</summary>
internal static class CycleBench
{
    private const string Cycle = "cycle_supplies_per_second";

    public static async Task Run(int supplies, IDictionary<string, double> results, CancellationToken stop)
    {
        using var folder = new ScratchFolder();
        var portfolio = BenchPortfolio.OfOneMonth(supplies);
        await using var stack = await portfolio.Start(folder.Path, stop);
        using var clerk = new ConsoleLatencyProbe(stack.Running, portfolio);
        await clerk.Look(10, stop);
        results["copy_rows_per_second"] = await CopyBaseline.RowsPerSecond(stack.Running.Database, stop);

        var stored = await StackUsage.DatabaseBytes(stack.Running, stop);
        var (files, before) = (
            portfolio.Readings(folder.Path, portfolio.First).ToList(),
            StackUsage.CpuSeconds(stack.Running)
        );
        stack.Clock.MoveTo(BenchPortfolio.RunDayOf(portfolio.First));
        var intake = await Timing.Seconds(() => BenchPortfolio.Upload(stack.Api, files));
        var between = StackUsage.CpuSeconds(stack.Running);
        var run = Timing.Seconds(async () =>
            Timing.Require(supplies, (int)(await stack.Api.RunBilling("all"))["issued"]!)
        );
        var busy = await clerk.LookDuring(run, stop);

        results[Cycle] = Math.Round(supplies / (intake + await run));
        results["run_bills_per_second"] = Math.Round(supplies / await run);
        foreach (var (name, after) in StackUsage.CpuSeconds(stack.Running))
        {
            results[$"intake_cpu_us_per_supply_{name}"] = Math.Round((between[name] - before[name]) * 1e6 / supplies);
            results[$"run_cpu_us_per_supply_{name}"] = Math.Round((after - between[name]) * 1e6 / supplies);
        }

        results["stored_bytes_per_supply_month"] =
            (await StackUsage.DatabaseBytes(stack.Running, stop) - stored) / supplies;
        (results["search_during_run_p95_ms"], results["supply_page_during_run_p95_ms"]) = busy;
        (results["search_p95_ms"], results["supply_page_p95_ms"]) = await clerk.Look(100, stop);
        StackUsage.PeakMegabytes(stack.Running).ToList().ForEach(peak => results[$"peak_mb_{peak.Key}"] = peak.Value);
    }

    public static async Task RunTenth(int supplies, IDictionary<string, double> results, CancellationToken stop)
    {
        var small = new Dictionary<string, double>();
        await Run(supplies / 10, small, stop);
        results[$"tenth_{Cycle}"] = small[Cycle];
        if (results.TryGetValue(Cycle, out var large))
        {
            results["cycle_tenfold_time_ratio"] = Math.Round(10 * small[Cycle] / large, 1);
        }
    }
}
