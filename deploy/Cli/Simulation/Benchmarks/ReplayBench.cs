using Billing.Cli.Replaying;
using Billing.Stack;

namespace Billing.Cli.Simulation.Benchmarks;

/// <summary>
/// What each further supply costs a replay, which also imports it: the difference between a fiftieth of the portfolio
/// and a fifth.
/// </summary>
internal static class ReplayBench
{
    public static async Task Run(int supplies, IDictionary<string, double> results, CancellationToken stop)
    {
        var (few, many) = (supplies / 50, supplies / 5);
        var (small, large) = (await Seconds(few, stop), await Seconds(many, stop));
        results["replay_small_seconds"] = Math.Round(small, 1);
        results["replay_large_seconds"] = Math.Round(large, 1);
        if (large > small)
        {
            results["replay_further_supplies_per_second"] = Math.Round((many - few) / (large - small));
        }
    }

    private static async Task<double> Seconds(int supplies, CancellationToken stop)
    {
        using var folder = new ScratchFolder();
        var portfolio = BenchPortfolio.OfOneMonth(supplies);
        await File.WriteAllTextAsync(
            Path.Combine(folder.Path, "replay.yaml"),
            $"until: {BenchPortfolio.RunDayOf(portfolio.First).Iso()}\n",
            stop
        );
        _ = portfolio
            .Supplies(folder.Path)
            .Concat(portfolio.SwitchReadings(Inbox(portfolio.First)))
            .Concat(portfolio.Readings(Inbox(portfolio.First.PlusMonths(1)), portfolio.First))
            .ToList();

        var seconds = await Timing.Seconds(() =>
            ReplayCommand.Run(folder.Path, folder.Path, withDocuments: false, copies: 1, Console.Error, stop)
        );
        Timing.Require(supplies, File.ReadLines(Path.Combine(folder.Path, "bills.jsonl")).Count());
        return seconds;

        string Inbox(YearMonth month) =>
            Directory.CreateDirectory(Path.Combine(folder.Path, "inbox", month.OnDayOfMonth(5).Iso())).FullName;
    }
}
