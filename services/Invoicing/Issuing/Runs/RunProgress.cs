using Billing.Invoicing.Accounts;
using Billing.Invoicing.Common.Failures;

namespace Billing.Invoicing.Issuing.Runs;

/// <summary>
/// How a run moves on after each kind of step. A run of all supplies goes from Starting to Issuing, and a run of held
/// bills skips that. Then it takes turns at Estimating and Releasing, until a pass asks for nothing new.
/// </summary>
internal static class RunProgress
{
    /// <summary>A full batch may not be the last, so the run stays to look for more.</summary>
    public static BillRun AfterDeadlines(this BillRun run, int fired, int batchSize)
    {
        if (fired == batchSize)
        {
            return run;
        }

        return run.Scope switch
        {
            RunScope.All => run with { State = RunState.Issuing },
            RunScope.Held => run with { State = RunState.Estimating },
        };
    }

    /// <summary>
    /// The first pass takes every account. Later ones take only those that are marked for another try, or that
    /// an earlier run failed on.
    /// </summary>
    public static bool IsOnFirstPass(this BillRun run) => run.State == RunState.Issuing;

    /// <summary>What is due on a held bill stays as of the latest monthly run that held it, or failed on it.</summary>
    public static LocalDate BillingDayFor(this BillRun run, Account account, LocalDate? failedRunDay = null)
    {
        if (run.IsOnFirstPass())
        {
            return run.Day;
        }

        LocalDate?[] earlierRunDays = [account.Hold?.RunDay, failedRunDay];
        return earlierRunDays.Max() ?? run.Day;
    }

    public static WorkRound ToBillingRound(this BillRun run) =>
        new(WorkStep.Billing, run.Id) { RunDay = run.IsOnFirstPass() ? run.Day : null };

    /// <summary>Moves past a step's accounts that failed too, which no part has counted.</summary>
    public static BillRun AfterStep(this BillRun run, string lastAccountId, int failedCount) =>
        run with
        {
            Cursor = lastAccountId,
            Seen = run.IsOnFirstPass() ? run.Seen + failedCount : run.Seen,
        };

    /// <param name="accountIds">The accounts that the part went through, in order.</param>
    public static BillRun AfterPart(this BillRun run, IReadOnlyList<string> accountIds, IssuingResult result) =>
        run with
        {
            Cursor = accountIds[^1],
            Seen = run.IsOnFirstPass() ? run.Seen + accountIds.Count : run.Seen,
            Asked = run.Asked || result.Asked,
            Issued = run.Issued + result.Bills.Count,
            Total = run.Total + result.Bills.Sum(bill => bill.Total),
        };

    /// <summary>For when no account is left after the cursor.</summary>
    public static BillRun AfterPass(this BillRun run)
    {
        var mayHaveAnswersComing = run.IsOnFirstPass() || run.Asked;
        var next = mayHaveAnswersComing ? RunState.Estimating : RunState.Finished;
        return run with { State = next, Cursor = "", Asked = false };
    }

    public static BillRun AfterWaiting(this BillRun run) => run with { State = RunState.Releasing };
}
