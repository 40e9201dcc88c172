using Billing.Invoicing.Accounts;
using Billing.Invoicing.Accounts.PlanState;
using Billing.Invoicing.Common;
using Billing.Invoicing.Dunning;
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

    /// <summary>The first day on which a plan has a deadline, or an unpaid bill its next step.</summary>
    public static async Task<LocalDate?> NextDeadline(IQuerySession session)
    {
        var deadlines = await DeadlineQueries.LoadDue(session, LocalDate.MaxIsoValue, most: 1);
        var debts = await DunningQueries.LoadDue(session, LocalDate.MaxIsoValue, 1);
        LocalDate?[] days = [.. deadlines.Select(deadline => deadline.Day), .. debts.Select(debt => debt.NextOn)];
        return days.Min();
    }

    /// <summary>The next accounts of the run's current pass, after its cursor.</summary>
    public static Task<IReadOnlyList<string>> NextAccountIds(IQuerySession session, BillRun run, int most)
    {
        IQueryable<Account> accounts = session.Query<Account>();
        if (!run.IsOnFirstPass())
        {
            accounts = accounts.Where(account => account.Retry);
        }

        return accounts
            .Where(account => account.Id.CompareTo(run.Cursor) > 0)
            .OrderBy(account => account.Id)
            .Select(account => account.Id)
            .Take(most)
            .ToListAsync();
    }
}
