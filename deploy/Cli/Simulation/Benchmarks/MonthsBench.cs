using Billing.Cli.Replaying;
using Billing.Stack;

namespace Billing.Cli.Simulation.Benchmarks;

/// <summary>
/// Bills a fiftieth of the portfolio for 24 months, to see whether a supply's past makes its next month dearer.
/// </summary>
internal static class MonthsBench
{
    private const int Months = 24;

    // The first months also pay for compiling, so each end is the fastest of its six.
    private const int Compared = 6;

    public static async Task Run(int supplies, IDictionary<string, double> results, CancellationToken stop)
    {
        // The rates that ship cover these two years, and the PUN does not.
        using var folder = new ScratchFolder();
        var portfolio = new BenchPortfolio(supplies / 50, new YearMonth(2025, 1), Indexed: false);
        await using var stack = await portfolio.Start(folder.Path, stop);
        var (payers, seconds) = (new PayingCustomers(stack.Api), new List<double>());
        foreach (var month in Enumerable.Range(0, Months).Select(portfolio.First.PlusMonths))
        {
            var files = portfolio.Readings(folder.Path, month).ToList();
            stack.Clock.MoveTo(BenchPortfolio.RunDayOf(month));
            await payers.PayUpTo(BenchPortfolio.RunDayOf(month));
            seconds.Add(
                await Timing.Seconds(async () =>
                {
                    await BenchPortfolio.Upload(stack.Api, files);
                    Timing.Require(portfolio.Size, (int)(await stack.Api.RunBilling("all"))["issued"]!);
                })
            );
            await Console.Error.WriteLineAsync($"{month.Iso()}  {seconds[^1]:F1} s");
        }

        results["month_1_supplies_per_second"] = Math.Round(portfolio.Size / seconds.Take(Compared).Min());
        results["month_24_supplies_per_second"] = Math.Round(portfolio.Size / seconds.TakeLast(Compared).Min());
    }
}
