using System.Diagnostics;
using Billing.Invoicing.Bills;
using Billing.Invoicing.Common;
using Billing.Invoicing.Common.Failures;
using Billing.Invoicing.Issuing.Holds;
using Billing.Invoicing.Issuing.Voidings;
using Billing.Invoicing.Receivables;
using Billing.Platform.Storage;
using Billing.Pricing.Rates;
using Marten;

namespace Billing.Invoicing.Issuing.Runs;

/// <summary>
/// The step that bills a run's next accounts, in one transaction. The caller holds the runs' lock, which also guards
/// the bills' counter. An account that fails is left as it was, and takes no number.
/// </summary>
internal sealed class BillingStepCommands(
    Store store,
    Biller biller,
    ReceivablesStore receivables,
    IssuingStore issuing,
    FailureCommands failures
)
{
    private const int AccountsPerStep = 2000;
    private const int AccountsPerPart = 100;

    public async Task<BillRun> TakeStep(UnitOfWork work, BillRun run)
    {
        var ids = await DueWorkQueries.NextAccountIds(work.Session, run, AccountsPerStep);
        if (ids.Count == 0)
        {
            return await EndPass(work, run);
        }

        await work.Lock(ids);

        // What every account needs is loaded first, so that a fault in it fails the run and blames no account.
        var numbering = await IssuingStore.LoadNumbering(work.Session);
        var rates = await RateCopyQueries.LoadRateBook(work.Session);
        var outcome = await failures.WorkThrough(
            work,
            run.ToBillingRound(),
            ids,
            new Progress(run, numbering.Counter),
            (attempt, some, progress) => BillInParts(attempt, some, progress, rates)
        );
        return outcome.State.Run.AfterStep(lastAccountId: ids[^1], outcome.Failed.Count);
    }

    private static async Task<BillRun> EndPass(UnitOfWork work, BillRun run)
    {
        var next = run.AfterPass();
        if (next.Finished)
        {
            return next with { Held = await HoldQueries.CountHeld(work.Session) };
        }

        return next;
    }

    /// <summary>
    /// While one part is worked out, the next is read and the last is written, so that PostgreSQL has a core of its
    /// own. Reading has a connection to itself, and writing uses the transaction's. Only the working out, which takes
    /// one part after another, touches the numbering.
    /// </summary>
    private async Task<Progress> BillInParts(
        UnitOfWork work,
        IReadOnlyList<string> accountIds,
        Progress before,
        RateBook rates
    )
    {
        await using var readSession = store.OpenReadSession();
        var run = before.Run;
        var numbering = new BillNumbering(before.Counter);
        var parts = accountIds.Chunk(AccountsPerPart).ToList();
        var failedRunDays = await LoadFailedRunDays(readSession, run, accountIds);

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

                run = await WorkOut(work, run, loaded.Part with { FailedRunDays = failedRunDays }, loaded.Batch);

                var write = work.TakeChanges();
                await writing;
                writing = Task.Run(write);
            }

            await writing;
            return new Progress(run, numbering.Counter);
        }
        finally
        {
            // After a failure, neither connection may still be in use when it is given back.
            await Task.WhenAll(reading, writing).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }

        Task<LoadedPart> StartReading(string[] ids) => Task.Run(() => Read(work, readSession, ids, numbering, rates));
    }

    /// <summary>The first pass bills as of its own day, so it needs none.</summary>
    private static async Task<Dictionary<string, LocalDate?>> LoadFailedRunDays(
        IQuerySession session,
        BillRun run,
        IReadOnlyList<string> accountIds
    )
    {
        if (run.IsOnFirstPass())
        {
            return [];
        }

        var failed = await FailureQueries.Load(session, WorkStep.Billing, accountIds);
        return failed.Values.ToDictionary(failure => failure.Subject, failure => failure.RunDay);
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
    private async Task<BillRun> WorkOut(UnitOfWork work, BillRun run, RunPart part, ReceivablesBatch batch)
    {
        var accountsBefore = batch.Accounts.Accounts.ToDictionary(account => account.Id);
        var stepSpan = Activity.Current?.Context;

        var result = await part.Bill(run, biller);

        issuing.Save(work, result);
        await batch.Save();
        VoidingHandler.Request(work, batch.Accounts.Accounts);
        work.Publish([result.MonthsToClose], supplies => new MonthsClosed(supplies));
        work.Publish([result.OutlookRequests], requests => new OutlooksRequested(requests));
        work.AfterCommit(() => BillMetrics.CountIssued(result.Bills));
        work.AfterCommit(() => BillTraces.Continue(result.Bills, accountsBefore, stepSpan));
        return run.AfterPart(part.AccountIds, result);
    }

    /// <summary>The run and the counter, as the accounts that have been billed and written leave them.</summary>
    private sealed record Progress(BillRun Run, BillCounter Counter);

    /// <param name="Batch">Stores what billing does to the part's accounts and debts.</param>
    private sealed record LoadedPart(RunPart Part, ReceivablesBatch Batch);
}
