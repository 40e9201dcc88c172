using Billing.Invoicing.Accounts;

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
    /// The first pass takes every account. Later ones take only those that are marked for another try.
    /// </summary>
    public static bool IsOnFirstPass(this BillRun run) => run.State == RunState.Issuing;

    /// <summary>What is due on a held bill stays as of the monthly run that held it.</summary>
    public static LocalDate BillingDayFor(this BillRun run, Account account) =>
        run.IsOnFirstPass() ? run.Day : account.RequiredHold.RunDay;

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
