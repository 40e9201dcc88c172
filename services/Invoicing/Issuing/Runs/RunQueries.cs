using Billing.Invoicing.Common;
using Billing.Platform.Api;
using Marten;

namespace Billing.Invoicing.Issuing.Runs;

internal static class RunQueries
{
    /// <summary>The runs of that day and after, oldest first.</summary>
    public static Task<IReadOnlyList<BillRun>> LoadSince(IQuerySession session, LocalDate day) =>
        session.Query<BillRun>().ListAfter(day.Iso(), int.MaxValue);

    public static Task<BillRun?> LoadOldestUnfinished(IQuerySession session, CancellationToken stop) =>
        session.Query<BillRun>().Where(run => !run.Finished).OrderBy(run => run.Id).FirstOrDefaultAsync(stop);

    /// <summary>The day of the next monthly run. It is in the past if this month's is late.</summary>
    public static async Task<LocalDate> NextMonthlyDay(IQuerySession session, LocalDate today, RunSettings settings)
    {
        var thisMonthsDay = RunSchedule.ThisMonthsDay(today, settings);
        return RunSchedule.NextMonthlyDay(thisMonthsDay, await LoadSince(session, thisMonthsDay));
    }
}
