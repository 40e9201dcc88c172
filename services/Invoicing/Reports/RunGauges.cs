using System.Diagnostics.Metrics;
using Billing.Invoicing.Accounts;
using Billing.Invoicing.Common;
using Billing.Invoicing.Issuing.Runs;
using Billing.Platform.Hosting;
using Billing.Pricing.Calendar;
using Marten;

namespace Billing.Invoicing.Reports;

/// <summary>How far the bill runs have got, and how late they are.</summary>
internal sealed class RunGauges(IClock clock, RunSettings settings)
{
    public IEnumerable<Gauge> Create()
    {
        BillMetrics.StartCounters();
        return
        [
            new Gauge("billing.runs.open", "Runs under way, by state", CountOpenRuns),
            Gauge.SingleValue("billing.run.bills", "Bills issued by the latest monthly run", CountIssuedBills),
            Gauge.SingleValue(
                "billing.run.progress",
                "The share of the accounts that the latest monthly run has been through",
                MeasureProgress
            ),
            Gauge.SingleValue(
                "billing.run.days_late",
                "Days since the day of a run that has not started or not finished",
                MeasureRunLateness
            ),
            Gauge.SingleValue(
                "billing.deadlines.days_late",
                "Days since the oldest deadline that no run has fired",
                MeasureDeadlineLateness
            ),
        ];
    }

    private static async Task<List<Measurement<double>>> CountOpenRuns(IQuerySession session, CancellationToken cancel)
    {
        var runs = await LoadUnfinishedRuns(session, cancel);
        List<Measurement<double>> counts = [];
        foreach (var state in Enum.GetValues<RunState>().Except([RunState.Finished]))
        {
            var label = new KeyValuePair<string, object?>("state", state.Word());
            counts.Add(new Measurement<double>(runs.Count(run => run.State == state), label));
        }

        return counts;
    }

    private async Task<double?> CountIssuedBills(IQuerySession session, CancellationToken _)
    {
        var run = await LoadLatestMonthlyRun(session);
        return run?.Issued ?? 0;
    }

    private async Task<double?> MeasureProgress(IQuerySession session, CancellationToken cancel)
    {
        var run = await LoadLatestMonthlyRun(session);
        if (run is null || run.State == RunState.Starting)
        {
            return 0;
        }

        if (run.State != RunState.Issuing)
        {
            return 1;
        }

        var cursor = run.Cursor;
        var passed = await session.Query<Account>().CountAsync(account => account.Id.CompareTo(cursor) <= 0, cancel);
        var all = await session.Query<Account>().CountAsync(cancel);
        return passed / Math.Max(1.0, all);
    }

    private async Task<double?> MeasureRunLateness(IQuerySession session, CancellationToken cancel)
    {
        var unfinished = await LoadUnfinishedRuns(session, cancel);
        var nextRunDay = await RunQueries.NextMonthlyDay(session, clock.Today(), settings);
        return DaysSince(unfinished.Select(run => run.Day).Append(nextRunDay).Min());
    }

    private async Task<double?> MeasureDeadlineLateness(IQuerySession session, CancellationToken _) =>
        await DueWorkQueries.NextDeadline(session) is { } deadline ? DaysSince(deadline) : 0;

    private int DaysSince(LocalDate day) => Math.Max(0, Period.DaysBetween(day, clock.Today()));

    private async Task<BillRun?> LoadLatestMonthlyRun(IQuerySession session)
    {
        var recent = await RunQueries.LoadSince(session, clock.Today().PlusMonths(-2));
        return recent.LastOrDefault(run => run.Scope == RunScope.All);
    }

    private static Task<IReadOnlyList<BillRun>> LoadUnfinishedRuns(IQuerySession session, CancellationToken cancel) =>
        session.Query<BillRun>().Where(run => !run.Finished).ToListAsync(cancel);
}
