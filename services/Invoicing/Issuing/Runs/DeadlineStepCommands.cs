using Billing.Invoicing.Accounts;
using Billing.Invoicing.Accounts.PlanState;
using Billing.Invoicing.Common;
using Billing.Invoicing.Dunning;
using Billing.Invoicing.Plans;
using Billing.Invoicing.Receivables;
using Billing.Platform.Storage;
using Billing.Pricing.Calendar;
using Marten;

namespace Billing.Invoicing.Issuing.Runs;

/// <summary>
/// The step with which every run starts: one batch of the unpaid bills whose next step is due or, once there are none,
/// of the plans' deadlines. The caller holds the runs' lock.
/// </summary>
internal sealed class DeadlineStepCommands(
    IClock clock,
    OfferCopyStore offerCopies,
    PlanCommands plans,
    ReceivablesStore receivables,
    ArrearsSettings arrears
)
{
    public async Task<BillRun> TakeStep(UnitOfWork work, BillRun run)
    {
        var today = clock.Today();
        var chased = await DunningCommands.TakeDueSteps(work, receivables, arrears, today);
        if (chased > 0)
        {
            return run;
        }

        var due = await DeadlineQueries.LoadDue(work.Session, today, UnitOfWork.BatchSize);
        await Fire(work, due, today);

        var next = run.AfterDeadlines(due.Count, UnitOfWork.BatchSize);
        if (next.IsOnFirstPass())
        {
            return next with { Accounts = await work.Session.Query<Account>().CountAsync() };
        }

        return next;
    }

    private async Task Fire(UnitOfWork work, List<Deadline> deadlines, LocalDate today)
    {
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
