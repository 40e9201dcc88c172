using System.Diagnostics;
using Billing.Invoicing.Accounts;
using Billing.Invoicing.Common;
using Billing.Invoicing.Receivables;
using Billing.Platform.Storage;
using Billing.Pricing.Rates;
using Marten;

namespace Billing.Invoicing.Issuing.Runs;

/// <summary>
/// The step that bills a run's next accounts, in one transaction. The caller holds the runs' lock, which also guards
/// the bills' counter.
/// </summary>
internal sealed class BillingStepCommands(
    Store store,
    Biller biller,
    ReceivablesStore receivables,
    IssuingStore issuing
)
{
    private const int AccountsPerStep = 2000;
    private const int AccountsPerPart = 100;

    public async Task<BillRun> TakeStep(UnitOfWork work, BillRun run)
    {
        var ids = await RunQueries.NextAccountIds(work.Session, run, AccountsPerStep);
        if (ids.Count == 0)
        {
            return await EndPass(work, run);
        }

        await work.Lock(ids);
        return await BillInParts(work, run, [.. ids.Chunk(AccountsPerPart)]);
    }

    private static async Task<BillRun> EndPass(UnitOfWork work, BillRun run)
    {
        var next = run.AfterPass();
        if (next.Finished)
        {
            return next with { Held = await work.Session.Query<Account>().CountAsync(account => account.Held) };
        }

        return next;
    }

    /// <summary>
    /// While one part is worked out, the next is read and the last is written, so that PostgreSQL has a core of its
    /// own. Reading has a connection to itself, and writing uses the transaction's. Only the working out, which takes
    /// one part after another, touches the numbering.
    /// </summary>
    private async Task<BillRun> BillInParts(UnitOfWork work, BillRun run, List<string[]> parts)
    {
        await using var readSession = store.OpenReadSession();
        var numbering = await IssuingStore.LoadNumbering(readSession);
        var rates = await RateCopyQueries.LoadRateBook(readSession);

        var reading = StartReading(parts[0]);
        var writing = Task.CompletedTask;
        try
        {
            for (var next = 1; next <= parts.Count; next++)
            {
                var loaded = await reading;
                if (next < parts.Count)
                {
                    reading = StartReading(parts[next]);
                }

                run = await WorkOut(work, run, loaded);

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

        Task<LoadedPart> StartReading(string[] ids) => Task.Run(() => Read(work, readSession, ids, numbering, rates));
    }

    private async Task<LoadedPart> Read(
        UnitOfWork work,
        IQuerySession session,
        string[] ids,
        BillNumbering numbering,
        RateBook rates
    )
    {
        var batch = await receivables.Open(work, session, ids);
        var context = await issuing.LoadContext(session, [.. batch.Accounts.Accounts], numbering, rates);
        return new LoadedPart(new RunPart(ids, batch.Ledger, context), batch);
    }

    /// <summary>
    /// It only queues its changes. It must not use the database, since the last part is being written.
    /// </summary>
    private async Task<BillRun> WorkOut(UnitOfWork work, BillRun run, LoadedPart loaded)
    {
        var accountsBefore = loaded.Batch.Accounts.Accounts.ToDictionary(account => account.Id);
        var stepSpan = Activity.Current?.Context;

        var result = await loaded.Part.Bill(run, biller);

        issuing.Save(work, result);
        await loaded.Batch.Save();
        work.Publish([result.MonthsToClose], supplies => new MonthsClosed(supplies));
        work.Publish([result.OutlookRequests], requests => new OutlooksRequested(requests));
        work.AfterCommit(() => BillMetrics.CountIssued(result.Bills));
        work.AfterCommit(() => BillTraces.Continue(result.Bills, accountsBefore, stepSpan));
        return run.AfterPart(loaded.Part.AccountIds, result);
    }

    /// <param name="Batch">Stores what billing does to the part's accounts and debts.</param>
    private sealed record LoadedPart(RunPart Part, ReceivablesBatch Batch);
}
