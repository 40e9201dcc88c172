using System.Diagnostics;

namespace Billing.Cli.Simulation.Benchmarks;

internal static class Timing
{
    public static async Task<double> Seconds(Func<Task> work)
    {
        var start = Stopwatch.GetTimestamp();
        await work();
        return Stopwatch.GetElapsedTime(start).TotalSeconds;
    }

    /// <summary>A figure means nothing unless all the work was done.</summary>
    public static void RequireAllBills(int wanted, int bills)
    {
        if (bills != wanted)
        {
            throw new CommandException($"the benchmark got {bills} of its {wanted} bills");
        }
    }
}
