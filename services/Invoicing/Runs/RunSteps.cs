using System.Diagnostics.Metrics;
using Billing.Invoicing.Accounts;
using Billing.Invoicing.Bills;
using Billing.Platform.Hosting;
using Billing.Platform.Storage;
using Billing.Pricing.Calendar;
using Marten;

namespace Billing.Invoicing.Runs;

/// <summary>Takes a run through one batch of accounts. The caller holds the runs' lock, which also guards the counter.</summary>
internal sealed class RunSteps(IClock clock, OfferCopies copies, ReviewSettings limits)
{
    private static readonly Counter<long> Issued = Telemetry.Meter.CreateCounter<long>("billing.bills.issued");

    public async Task<BillRun> Next(Work work, BillRun run)
    {
        var wanted = run.State == RunState.Issuing ? work.Session.Query<Account>() : work.Session.Query<Account>().Where(account => account.Retry);
        var ids = await wanted.Where(account => account.Id.CompareTo(run.Cursor) > 0).OrderBy(account => account.Id).Select(account => account.Id).Take(Work.BatchSize).ToListAsync();
        var bills = await Bill(work, ids, run);
        work.AfterCommit(() => bills.ForEach(bill => Issued.Add(1, "kind", bill.Kind.Word())));

        run = run with { Issued = run.Issued + bills.Count, Total = run.Total + bills.Sum(bill => bill.Total) };
        if (ids.Count > 0)
        {
            return run with { Cursor = ids[^1] };
        }

        return run.State == RunState.Issuing
            ? run with { State = RunState.Estimating, Cursor = "" }
            : run with { State = RunState.Finished, Cursor = "", Held = await work.Session.Query<Account>().CountAsync(account => account.Held) };
    }

    private async Task<List<Bill>> Bill(Work work, IReadOnlyList<string> ids, BillRun run)
    {
        var accounts = await AccountBatch.Lock(work, ids);
        var offers = await copies.For(work.Session, ids.Select(id => accounts[id]));
        var first = run.State == RunState.Issuing;
        var verdicts = ids.Select(id => (Id: id, Verdict: Verdict.On(accounts[id], first ? run.Day : accounts[id].Hold!.RunDay, first, offers, limits))).ToList();
        var costs = await work.Load<CostCopy>(verdicts.SelectMany(each => each.Verdict.Issue?.CostIds() ?? []));

        var today = clock.Today();
        var counter = await work.Session.LoadAsync<BillCounter>(BillCounter.Key) ?? new BillCounter(BillCounter.Key, Rome.BillableDays.From, 0);
        var (bills, closed) = (new List<Bill>(), new List<ClosedSupply>());
        foreach (var (id, (draft, hold)) in verdicts)
        {
            if (draft is not null)
            {
                counter = counter.Next(today);
                bills.Add(draft.ToBill(counter.Day, offers, costs) with { Id = Bills.Bill.IdOf(counter.Number)!, Number = counter.Number });
                accounts.Record(id, new BillIssued(bills[^1]));
            }

            if (hold is not null)
            {
                accounts.Record(id, new BillHeld(hold));
                closed.AddRange(hold.Unrated.Count > 0 ? [new ClosedSupply(SupplyId.Parse(id), hold.Unrated.Max())] : []);
            }
            else if (accounts[id].Held)
            {
                accounts.Record(id, new HoldLifted());
            }
        }

        accounts.Save();
        work.Session.Insert<Bill>(bills);
        work.Session.Store(counter);
        work.Publish([closed], batch => new MonthsClosed(batch));
        return bills;
    }
}
