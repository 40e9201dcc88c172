using Billing.Invoicing.Accounts;
using Billing.Invoicing.Accounts.PlanState;
using Billing.Invoicing.Common.Failures;
using Billing.Invoicing.Issuing.Holds;
using Billing.Invoicing.Receivables.Debts;
using Billing.Platform.Storage;
using Marten;
using NodaTime.Text;

namespace Billing.Invoicing.Issuing.Runs;

/// <summary>
/// Finds what a run has to do next. It reads only ids and days, so a damaged document fails its own account's step and
/// not the search. A run tries each failure once, and a failure makes a run due only once a day.
/// </summary>
internal static class DueWorkQueries
{
    private const string DebtsAccount = "debt.data ->> 'supply_key'";
    private const string DeadlinesAccount = "split_part(deadline.id, '/', 2)";

    /// <summary>The next accounts of the run's current pass, after its cursor.</summary>
    public static async Task<IReadOnlyList<string>> NextAccountIds(IQuerySession session, BillRun run, int most)
    {
        var accounts = session.TableOf<Account>();
        if (run.IsOnFirstPass())
        {
            return await session.ListTexts(
                $"select id from {accounts} where id > $1 order by id limit {most}",
                run.Cursor
            );
        }

        return await session.ListTexts(
            $"""
            (select id from {accounts} as account
            where (data ->> 'retry')::boolean = true and id > $2
                and {FailureQueries.HasNotFailedInRound(session, WorkStep.Billing, "account.id")}
            order by id limit {most})
            union
            select data ->> 'subject' from {session.TableOf<WorkFailure>()}
            where data ->> 'step' = $3 and data ->> 'round' <> $1 and data ->> 'subject' > $2
            order by 1 limit {most}
            """,
            run.Id,
            run.Cursor,
            WorkStep.Billing.Word()
        );
    }

    /// <summary>The accounts of some debts whose next step is due, the longest due first.</summary>
    public static async Task<List<string>> AccountsToChase(
        IQuerySession session,
        BillRun run,
        LocalDate today,
        int most
    )
    {
        var accounts = await session.ListTexts(
            $"""
            select {DebtsAccount} from {session.TableOf<Debt>()} as debt
            where data ->> 'chase_key' <= $2
                and {FailureQueries.HasNotFailedInRound(session, WorkStep.Dunning, DebtsAccount)}
            order by data ->> 'chase_key' limit {most}
            """,
            run.Id,
            today.Iso()
        );
        return [.. accounts.Distinct()];
    }

    /// <summary>The ids of the deadlines of that day or before, oldest first.</summary>
    public static Task<List<string>> DeadlineIds(IQuerySession session, BillRun run, LocalDate today, int most) =>
        session.ListTexts(
            $"""
            select id from {session.TableOf<Deadline>()} as deadline
            where id < $2 and {FailureQueries.HasNotFailedInRound(session, WorkStep.Deadlines, DeadlinesAccount)}
            order by id limit {most}
            """,
            run.Id,
            today.PlusDays(1).Iso()
        );

    /// <summary>The first day on which a plan has a deadline, or an unpaid bill its next step.</summary>
    public static async Task<LocalDate?> NextDeadline(IQuerySession session)
    {
        var days = await session.ListTexts(
            $"""
            (select split_part(id, '/', 1) from {session.TableOf<Deadline>()} as deadline
            where {FailureQueries.HasNotFailed(session, WorkStep.Deadlines, DeadlinesAccount)}
            order by id limit 1)
            union all
            (select data ->> 'chase_key' from {session.TableOf<Debt>()} as debt
            where data ->> 'chase_key' is not null
                and {FailureQueries.HasNotFailed(session, WorkStep.Dunning, DebtsAccount)}
            order by data ->> 'chase_key' limit 1)
            """
        );
        return days.Min(day => (LocalDate?)LocalDatePattern.Iso.Parse(day).Value);
    }

    /// <summary>Whether something has arrived for a held bill, or a failed account has not been tried today.</summary>
    public static async Task<bool> HasAccountsToRetry(IQuerySession session, LocalDate today)
    {
        if (await HoldQueries.SoundAccounts(session, account => account.Retry).AnyAsync())
        {
            return true;
        }

        if (await HoldSweepCommands.IsDue(session))
        {
            return true;
        }

        string[] stepsOfRuns = [WorkStep.Billing.Word(), WorkStep.Deadlines.Word(), WorkStep.Dunning.Word()];
        var untried = await session.ListTexts(
            $"""
            select id from {session.TableOf<WorkFailure>()}
            where data ->> 'step' = any($1) and left(data ->> 'round', 10) < $2 limit 1
            """,
            stepsOfRuns,
            today.Iso()
        );
        return untried.Count > 0;
    }
}
