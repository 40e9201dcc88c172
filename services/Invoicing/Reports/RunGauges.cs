using System.Diagnostics.Metrics;
using Billing.Invoicing.Accounts;
using Billing.Invoicing.Common;
using Billing.Invoicing.Issuing.Runs;
using Billing.Platform.Hosting;
using Billing.Pricing.Calendar;
using Marten;

namespace Billing.Invoicing.Reports;

internal static class RunGauges
{
    public static IEnumerable<Gauge> Create(IClock clock, RunSettings settings)
    {
        BillMetrics.StartCounters();
        return [new("billing.runs.open", "Runs under way, by state", async (session, cancel) =>
            {
                var runs = await Unfinished(session, cancel);
                return
                [
                    .. Enum.GetValues<RunState>()
                        .Except([RunState.Finished])
                        .Select(state => new Measurement<double>(
                            runs.Count(run => run.State == state),
                            new KeyValuePair<string, object?>("state", state.Word())
                        )),
                ];
            }), Gauge.SingleValue("billing.run.bills", "Bills issued by the latest monthly run", async (session, _) => (await Latest(session))?.Issued ?? 0), Gauge.SingleValue("billing.run.progress", "The share of the accounts that the latest monthly run has been through", async (session, cancel) => await Latest(session) switch
                {
                    null or { State: RunState.Starting } => 0,
                    { State: RunState.Issuing, Cursor: var cursor } => await session
                        .Query<Account>()
                        .CountAsync(account => account.Id.CompareTo(cursor) <= 0, cancel)
                        / Math.Max(1.0, await session.Query<Account>().CountAsync(cancel)),
                    _ => 1,
                }), Gauge.SingleValue("billing.run.days_late", "Days since the day of a run that has not started or not finished", async (session, cancel) => DaysSince((await Unfinished(session, cancel)).Select(run => run.Day).Append(await RunQueries.NextMonthlyDay(session, clock.Today(), settings)).Min())), Gauge.SingleValue("billing.deadlines.days_late", "Days since the oldest deadline that no run has fired", async (session, _) => DaysSince(await RunQueries.NextDeadline(session)))];

        int DaysSince(LocalDate? day) => day is { } due ? Math.Max(0, Period.DaysBetween(due, clock.Today())) : 0;

        async Task<BillRun?> Latest(IQuerySession session) =>
            (await RunQueries.LoadSince(session, clock.Today().PlusMonths(-2))).LastOrDefault(run =>
                run.Scope == RunScope.All
            );
    }

    private static Task<IReadOnlyList<BillRun>> Unfinished(IQuerySession session, CancellationToken cancel) =>
        session.Query<BillRun>().Where(run => !run.Finished).ToListAsync(cancel);
}
