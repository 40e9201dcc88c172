using System.Diagnostics;
using System.Diagnostics.Metrics;
using Billing.Invoicing.Accounts;
using Billing.Invoicing.Accounts.PlanState;
using Billing.Invoicing.Bills;
using Billing.Invoicing.Common;
using Billing.Invoicing.Dunning;
using Billing.Invoicing.Plans;
using Billing.Invoicing.Receivables;
using Billing.Invoicing.Receivables.Debts;
using Billing.Invoicing.Receivables.DirectDebits;
using Billing.Invoicing.Receivables.Refunds;
using Billing.Platform.Hosting;
using Billing.Platform.Storage;
using Billing.Pricing.Calendar;
using Marten;

namespace Billing.Invoicing.Issuing.Runs;

/// <summary>
/// Takes a run through one step, which is one transaction. The caller holds the runs' lock, which also guards the
/// counter.
/// </summary>
internal sealed class RunSteps(
    Store store,
    IClock clock,
    OfferCopyStore copies,
    Biller biller,
    PlanCommands plans,
    ReceivablesStore purses,
    IssuingStore tills,
    ArrearsSettings arrears
)
{
    private const int StepSize = 2000;
    private const int PartSize = 100;

    private static readonly Counter<long> Issued = Telemetry.Meter.CreateCounter<long>("billing.bills.issued");

    public static void StartCounters() => Issued.Start("kind", WireText.WordsOf(typeof(BillKind)));

    /// <summary>The first day on which a plan has a deadline, or an unpaid bill its next step.</summary>
    public static async Task<LocalDate?> NextDeadline(IQuerySession session) =>
        (await Deadline.Due(session, LocalDate.MaxIsoValue, 1))
            .Select(deadline => (LocalDate?)deadline.Day)
            .Concat((await DunningSteps.LoadDue(session, LocalDate.MaxIsoValue, 1)).Select(debt => debt.NextOn))
            .Min();

    public async Task<BillRun> FireDeadlines(UnitOfWork work, BillRun run)
    {
        var today = clock.Today();
        if (await DunningSteps.Step(work, purses, arrears, today) > 0)
        {
            return run;
        }

        var due = await Deadline.Due(work.Session, today, UnitOfWork.BatchSize);
        var accounts = await AccountBatch.Lock(work, [.. due.Select(deadline => deadline.Supply.ToString())]);
        var offers = await copies.Load(work.Session, accounts.Accounts);
        foreach (var deadline in due)
        {
            var file = accounts[deadline.Supply.ToString()];
            await plans.FireDeadline(file, deadline, file.Account.PlanOf(offers, today)!, today);
            work.Session.Delete(deadline);
        }

        accounts.Save();
        return due.Count == UnitOfWork.BatchSize ? run
            : run.Scope == RunScope.All
                ? run with
                {
                    State = RunState.Issuing,
                    Accounts = await work.Session.Query<Account>().CountAsync(),
                }
            : run with { State = RunState.Estimating };
    }

    public async Task<BillRun> Bill(UnitOfWork work, BillRun run)
    {
        var everyone = run.State == RunState.Issuing;
        var wanted = everyone
            ? work.Session.Query<Account>()
            : work.Session.Query<Account>().Where(account => account.Retry);
        var ids = await wanted
            .Where(account => account.Id.CompareTo(run.Cursor) > 0)
            .OrderBy(account => account.Id)
            .Select(account => account.Id)
            .Take(StepSize)
            .ToListAsync();
        if (ids.Count == 0)
        {
            return everyone || run.Asked
                ? run with
                {
                    State = RunState.Estimating,
                    Cursor = "",
                    Asked = false,
                }
                : run with
                {
                    State = RunState.Finished,
                    Cursor = "",
                    Held = await work.Session.Query<Account>().CountAsync(account => account.Held),
                };
        }

        await work.Lock(ids);
        return await Overlapped(work, run, [.. ids.Chunk(PartSize)]);
    }

    /// <summary>
    /// While one part is worked out, the next is read and the last is written, so that PostgreSQL has a core of its
    /// own.
    /// </summary>
    private async Task<BillRun> Overlapped(UnitOfWork work, BillRun run, List<string[]> parts)
    {
        await using var session = store.OpenReadSession();
        var (reading, writing, counter) = (Read(parts[0], null), Task.CompletedTask, (BillCounter?)null);
        try
        {
            foreach (var (n, ids) in parts.Index())
            {
                var (batch, till) = await reading;
                reading = n + 1 < parts.Count ? Read(parts[n + 1], till) : reading;

                // It was opened before the last part had given its numbers.
                till.Counter = counter ?? till.Counter;
                (run, counter) = (await Issue(work, run, ids, batch, till), till.Counter);
                var write = work.TakeChanges();
                await writing;
                writing = Task.Run(write);
            }

            await writing;
            return run;
        }
        finally
        {
            // After a failure, neither connection may still be in use when it is given back.
            await Task.WhenAll(reading, writing).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }

        Task<(ReceivablesBatch, IssuingBatch)> Read(string[] ids, IssuingBatch? earlier) =>
            Task.Run(async () =>
            {
                var batch = await purses.Open(work, session, ids);
                return (
                    batch,
                    await tills.Open(
                        session,
                        [.. batch.Accounts.Accounts],
                        supply => batch.Ledger[supply].Debts,
                        earlier: earlier
                    )
                );
            });
    }

    /// <summary>It does not use the database.</summary>
    private async Task<BillRun> Issue(
        UnitOfWork work,
        BillRun run,
        string[] ids,
        ReceivablesBatch batch,
        IssuingBatch till
    )
    {
        var everyone = run.State == RunState.Issuing;
        var (before, step) = (batch.Accounts.Accounts.ToDictionary(account => account.Id), Activity.Current?.Context);
        foreach (var file in ids.Select(id => batch.Ledger[id].Tracked))
        {
            await biller.Bill(file, everyone ? run.Day : file.Account.Hold!.RunDay, till);
        }

        till.Bills.ForEach(bill => Book(batch, bill));
        tills.Store(work, till);
        await batch.Save();
        work.Publish([till.Closed], batch => new MonthsClosed(batch));
        work.Publish([till.Outlooks], batch => new OutlooksRequested(batch));
        work.AfterCommit(() => till.Bills.ForEach(bill => Issued.Add(1, "kind", bill.Kind.Word())));
        work.AfterCommit(() => BillTraces.Continue(till.Bills, before, step));
        return run with
        {
            Cursor = ids[^1],
            Seen = run.Seen + (everyone ? ids.Length : 0),
            Asked = run.Asked || till.Asked,
            Issued = run.Issued + till.Bills.Count,
            Total = run.Total + till.Bills.Sum(bill => bill.Total),
        };
    }

    /// <summary>What a bill asks for becomes a debt, and what it pays out a refund.</summary>
    private void Book(ReceivablesBatch batch, Bill bill)
    {
        var purse = batch.Ledger[bill.Supply];
        purse.SetOff(bill.Id, bill.Issued, bill.Plan?.SetOff ?? 0, debt => debt.Stage >= ArrearsStage.FormalNotice);
        if (bill.Due > 0)
        {
            purse.Add(Debt.FromBill(bill, purse.Tracked.Account.WhyNotDebit(bill.Issued) is null, tills.ChaseOn(bill)));
        }

        if (Refund.FromBill(bill) is { } refund)
        {
            if (bill.Kind == BillKind.Closing)
            {
                batch.Ledger.SetOffAndOwe(refund);
            }
            else
            {
                batch.Ledger.Owe(refund);
            }
        }
    }
}
