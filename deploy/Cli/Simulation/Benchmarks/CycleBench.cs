using Billing.Cli.Simulation.MadeUp;
using Billing.Stack;

namespace Billing.Cli.Simulation.Benchmarks;

/// <summary>A month's meter files in, to numbered bills stored, through all the services.</summary>
internal static class CycleBench
{
    private const string Cycle = "cycle_supplies_per_second";
    private const int WarmUpVisits = 10;
    private const int TimedVisits = 100;

    public static async Task Run(int supplies, IDictionary<string, double> results, CancellationToken stop)
    {
        using var folder = new ScratchFolder();
        var portfolio = BenchPortfolio.ForOneMonth(supplies);
        await using var stack = await portfolio.StartStack(folder.Path, stop);
        using var probe = new ConsoleLatencyProbe(stack.Running, portfolio);
        await probe.Measure(WarmUpVisits, stop);
        results["copy_rows_per_second"] = await CopyBaseline.RowsPerSecond(stack.Running.Database, stop);

        var bytesBefore = await StackUsage.DatabaseBytes(stack.Running, stop);
        var files = portfolio.WriteReadings(folder.Path, portfolio.First).WriteNow();
        var cpuBeforeIntake = StackUsage.CpuSeconds(stack.Running);
        stack.Clock.MoveTo(BenchPortfolio.RunDayOf(portfolio.First));
        var intakeSeconds = await Timing.Seconds(() => BenchPortfolio.Upload(stack.Api, files));

        var cpuBeforeRun = StackUsage.CpuSeconds(stack.Running);
        var run = Timing.Seconds(() => BenchPortfolio.BillAll(stack.Api, supplies));
        var latencyDuringRun = await probe.MeasureDuring(run, stop);
        var runSeconds = await run;

        results[Cycle] = Math.Round(supplies / (intakeSeconds + runSeconds));
        results["run_bills_per_second"] = Math.Round(supplies / runSeconds);
        foreach (var (process, cpuAfterRun) in StackUsage.CpuSeconds(stack.Running))
        {
            results[$"intake_cpu_us_per_supply_{process}"] = MicrosecondsEach(
                cpuBeforeRun[process] - cpuBeforeIntake[process]
            );
            results[$"run_cpu_us_per_supply_{process}"] = MicrosecondsEach(cpuAfterRun - cpuBeforeRun[process]);
        }

        var bytesAfter = await StackUsage.DatabaseBytes(stack.Running, stop);
        results["stored_bytes_per_supply_month"] = (bytesAfter - bytesBefore) / supplies;
        AddLatencies(results, latencyDuringRun, atRest: await probe.Measure(TimedVisits, stop));
        AddPeakMemory(results, stack.Running);

        double MicrosecondsEach(double seconds) => Math.Round(seconds * 1e6 / supplies);
    }

    /// <summary>The same on a tenth of the portfolio, to see whether the time grows in step with the size.</summary>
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

    private static void AddLatencies(
        IDictionary<string, double> results,
        ConsoleLatency duringRun,
        ConsoleLatency atRest
    )
    {
        results["search_during_run_p95_ms"] = duringRun.Search;
        results["supply_page_during_run_p95_ms"] = duringRun.Page;
        results["search_p95_ms"] = atRest.Search;
        results["supply_page_p95_ms"] = atRest.Page;
    }

    private static void AddPeakMemory(IDictionary<string, double> results, RunningStack stack)
    {
        foreach (var (process, megabytes) in StackUsage.PeakMegabytes(stack))
        {
            results[$"peak_mb_{process}"] = megabytes;
        }
    }
}
