using System.Diagnostics.Metrics;
using Billing.Invoicing.Accounts;
using Billing.Invoicing.Bills;
using Billing.Invoicing.Extras;
using Billing.Invoicing.Plans;
using Billing.Invoicing.Refunds;
using Billing.Platform.Hosting;
using Billing.Platform.Storage;
using Billing.Pricing.Calendar;
using Marten;

namespace Billing.Invoicing.Runs;

/// <summary>Takes a run through one batch. The caller holds the runs' lock, which also guards the counter.</summary>
internal sealed class RunSteps(IClock clock, OfferCopies copies, Biller biller, PlanDesk plans)
{
    private static readonly Counter<long> Issued = Telemetry.Meter.CreateCounter<long>("billing.bills.issued");

    public static async Task<Till> TillFor(IQuerySession session, OfferCopies copies, IReadOnlyList<Account> accounts, LocalDate today) => new(
        await session.LoadAsync<BillCounter>(BillCounter.Key) ?? new BillCounter(BillCounter.Key, Rome.BillableDays.From, 0),
        today,
        await copies.For(session, accounts),
        (await session.LoadManyAsync<CostCopy>(accounts.SelectMany(BillMaker.CostIds))).ToDictionary(copy => copy.Id))
    {
        Rates = await RateCopy.Book(session),
    };

    public async Task<BillRun> FireDeadlines(Work work, BillRun run)
    {
        var today = clock.Today();
        var due = await Deadline.Due(work.Session, today, Work.BatchSize);
        var accounts = await AccountBatch.Lock(work, [.. due.Select(deadline => deadline.Supply.ToString())]);
        var offers = await copies.For(work.Session, accounts.Accounts);
        foreach (var deadline in due)
        {
            var file = accounts[deadline.Supply.ToString()];
            await plans.Fire(file, deadline, file.Account.PlanOf(offers, today)!, today);
            work.Session.Delete(deadline);
        }

        accounts.Save();
        return due.Count == Work.BatchSize ? run : run with { State = run.Scope == RunScope.All ? RunState.Issuing : RunState.Estimating };
    }

    public async Task<BillRun> Bill(Work work, BillRun run)
    {
        var everyone = run.State == RunState.Issuing;
        var wanted = everyone ? work.Session.Query<Account>() : work.Session.Query<Account>().Where(account => account.Retry);
        var ids = await wanted.Where(account => account.Id.CompareTo(run.Cursor) > 0).OrderBy(account => account.Id).Select(account => account.Id).Take(Work.BatchSize).ToListAsync();
        if (ids.Count == 0)
        {
            return everyone || run.Asked
                ? run with { State = RunState.Estimating, Cursor = "", Asked = false }
                : run with { State = RunState.Finished, Cursor = "", Held = await work.Session.Query<Account>().CountAsync(account => account.Held) };
        }

        var accounts = await AccountBatch.Lock(work, ids);
        var till = await TillFor(work.Session, copies, [.. accounts.Accounts], clock.Today());
        foreach (var id in ids)
        {
            await biller.Bill(accounts[id], everyone ? run.Day : accounts[id].Account.Hold!.RunDay, till);
        }

        accounts.Save();
        work.Session.Insert<Bill>(till.Bills);
        work.Session.Store(till.Counter);
        foreach (var refund in till.Bills.Select(Refund.Of).OfType<Refund>())
        {
            work.Append(refund, [new RefundOwed(refund.Bill, refund.Amount)]);
        }

        work.Publish([till.Closed], batch => new MonthsClosed(batch));
        work.Publish([till.Outlooks], batch => new OutlooksRequested(batch));
        work.AfterCommit(() => till.Bills.ForEach(bill => Issued.Add(1, "kind", bill.Kind.Word())));
        return run with { Cursor = ids[^1], Asked = run.Asked || till.Asked, Issued = run.Issued + till.Bills.Count, Total = run.Total + till.Bills.Sum(bill => bill.Total) };
    }
}
