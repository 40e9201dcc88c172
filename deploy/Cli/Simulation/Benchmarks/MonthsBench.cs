using Billing.Cli.Replaying;
using Billing.Cli.Simulation.MadeUp;
using Billing.Stack;

namespace Billing.Cli.Simulation.Benchmarks;

/// <summary>
/// Bills a fiftieth of the portfolio for 24 months, to see whether a supply's past makes its next month dearer.
/// </summary>
internal static class MonthsBench
{
    private const int Months = 24;

    // The first months also pay for compiling, so each end is the fastest of its six.
    private const int MonthsCompared = 6;

    public static async Task Run(int supplies, IDictionary<string, double> results, CancellationToken stop)
    {
        // The rates that ship cover these two years, and the PUN does not.
        using var folder = new ScratchFolder();
        var portfolio = new BenchPortfolio(supplies / 50, new YearMonth(2025, 1), Indexed: false);
        await using var stack = await portfolio.StartStack(folder.Path, stop);
        var customers = new PayingCustomers(stack.Api);
        List<double> seconds = [];
        foreach (var month in Enumerable.Range(0, Months).Select(portfolio.First.PlusMonths))
        {
            var files = portfolio.WriteReadings(folder.Path, month).WriteNow();
            stack.Clock.MoveTo(BenchPortfolio.RunDayOf(month));
            await customers.PayUpTo(BenchPortfolio.RunDayOf(month));
            var took = await Timing.Seconds(async () =>
            {
                await BenchPortfolio.Upload(stack.Api, files);
                await BenchPortfolio.BillAll(stack.Api, portfolio.Size);
            });
            seconds.Add(took);
            await Console.Error.WriteLineAsync($"{month.Iso()}  {took:F1} s");
        }

        results["month_1_supplies_per_second"] = Math.Round(portfolio.Size / seconds.Take(MonthsCompared).Min());
        results["month_24_supplies_per_second"] = Math.Round(portfolio.Size / seconds.TakeLast(MonthsCompared).Min());
    }
}
