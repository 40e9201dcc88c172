using Billing.Cli.Replaying;
using Billing.Cli.Simulation.MadeUp;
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
        var few = supplies / 50;
        var many = supplies / 5;
        var secondsForFew = await TimeReplay(few, stop);
        var secondsForMany = await TimeReplay(many, stop);
        results["replay_small_seconds"] = Math.Round(secondsForFew, 1);
        results["replay_large_seconds"] = Math.Round(secondsForMany, 1);
        if (secondsForMany > secondsForFew)
        {
            results["replay_further_supplies_per_second"] = Math.Round((many - few) / (secondsForMany - secondsForFew));
        }
    }

    private static async Task<double> TimeReplay(int supplies, CancellationToken stop)
    {
        using var folder = new ScratchFolder();
        await WriteReplayFolder(folder.Path, BenchPortfolio.ForOneMonth(supplies), stop);

        var seconds = await Timing.Seconds(() =>
            ReplayCommand.Run(folder.Path, folder.Path, withDocuments: false, copies: 1, Console.Error, stop)
        );
        Timing.RequireAllBills(supplies, File.ReadLines(Path.Combine(folder.Path, "bills.jsonl")).Count());
        return seconds;
    }

    private static async Task WriteReplayFolder(string folder, BenchPortfolio portfolio, CancellationToken stop)
    {
        var until = BenchPortfolio.RunDayOf(portfolio.First);
        await File.WriteAllTextAsync(Path.Combine(folder, ReplaySettings.FileName), $"until: {until.Iso()}\n", stop);
        portfolio.WriteSupplies(folder).WriteNow();
        portfolio.WriteSwitchReadings(CreateInbox(portfolio.First)).WriteNow();
        portfolio.WriteReadings(CreateInbox(portfolio.First.PlusMonths(1)), portfolio.First).WriteNow();

        string CreateInbox(YearMonth month)
        {
            var day = month.OnDayOfMonth(BenchPortfolio.FilesDay);
            return Directory.CreateDirectory(Path.Combine(folder, "inbox", day.Iso())).FullName;
        }
    }
}
