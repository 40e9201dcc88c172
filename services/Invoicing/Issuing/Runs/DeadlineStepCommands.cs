using Billing.Invoicing.Accounts;
using Billing.Invoicing.Accounts.PlanState;
using Billing.Invoicing.Common;
using Billing.Invoicing.Common.Failures;
using Billing.Invoicing.Dunning;
using Billing.Invoicing.Issuing.Holds;
using Billing.Invoicing.Plans;
using Billing.Platform.Storage;
using Billing.Pricing.Calendar;
using Marten;

namespace Billing.Invoicing.Issuing.Runs;

/// <summary>
/// The step with which every run starts: one batch of the unpaid bills whose next step is due or, once there are none,
/// of the plans' deadlines. A change of the company comes before both. The caller holds the runs' lock.
/// </summary>
internal sealed class DeadlineStepCommands(
    IClock clock,
    OfferCopyStore offerCopies,
    PlanCommands plans,
    DunningCommands dunning,
    FailureCommands failures
)
{
    public async Task<BillRun> TakeStep(UnitOfWork work, BillRun run)
    {
        var today = clock.Today();
        if (await HoldSweepCommands.MarkNextBatch(work, failures) || await ChaseNextBatch(work, run, today))
        {
            return run;
        }

        var dueCount = await FireNextBatch(work, run, today);
        var next = run.AfterDeadlines(dueCount, UnitOfWork.BatchSize);
        if (next.IsOnFirstPass())
        {
            return next with { Accounts = await work.Session.Query<Account>().CountAsync() };
        }

        return next;
    }

    /// <returns>False if no debt was due.</returns>
    private async Task<bool> ChaseNextBatch(UnitOfWork work, BillRun run, LocalDate today)
    {
        var round = new WorkRound(WorkStep.Dunning, run.Id);
        var accountIds = await DueWorkQueries.AccountsToChase(work.Session, run, today, UnitOfWork.BatchSize);
        if (accountIds.Count == 0)
        {
            await FailureCommands.ForgetOlder(work, round);
            return false;
        }

        await work.Lock(accountIds);
        await failures.WorkThrough(work, round, accountIds, dunning.TakeDueSteps);
        return true;
    }

    /// <returns>How many deadlines were due.</returns>
    private async Task<int> FireNextBatch(UnitOfWork work, BillRun run, LocalDate today)
    {
        var round = new WorkRound(WorkStep.Deadlines, run.Id);
        var deadlineIds = await DueWorkQueries.DeadlineIds(work.Session, run, today, UnitOfWork.BatchSize);
        var byAccount = deadlineIds.ToLookup(Deadline.AccountIn);
        List<string> accountIds = [.. byAccount.Select(group => group.Key)];

        await work.Lock(accountIds);
        await failures.WorkThrough(work, round, accountIds, (part, ids) =>
            Fire(part, ids.SelectMany(id => byAccount[id]), today)
        );
        if (deadlineIds.Count < UnitOfWork.BatchSize)
        {
            await FailureCommands.ForgetOlder(work, round);
        }

        return deadlineIds.Count;
    }

    private async Task Fire(UnitOfWork work, IEnumerable<string> deadlineIds, LocalDate today)
    {
        var stored = await work.Session.LoadMany<Deadline>(deadlineIds);
        var deadlines = stored.OrderBy(deadline => deadline.Id, StringComparer.Ordinal).ToList();
        var accounts = await AccountBatch.Lock(work, [.. deadlines.Select(deadline => deadline.Supply.ToString())]);
        var offers = await offerCopies.Load(work.Session, accounts.Accounts);
        foreach (var deadline in deadlines)
        {
            var tracked = accounts[deadline.Supply.ToString()];
            var plan = tracked.Account.PlanOf(offers, today);
            await plans.FireDeadline(tracked, deadline, plan, today);
            work.Session.Delete(deadline);
        }

        accounts.Save();
    }
}
