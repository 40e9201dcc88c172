using System.Diagnostics;
using Billing.Invoicing.Common;
using Billing.Invoicing.Issuing.Holds;
using Billing.Invoicing.Receivables.BankMovements;
using Billing.Platform.Hosting;
using Billing.Platform.Storage;
using Billing.Pricing.Calendar;
using Marten;

namespace Billing.Invoicing.Issuing.Runs;

/// <summary>
/// Drives the runs, oldest first, and starts those that fall due. Copies of the service take turns, a step each.
/// </summary>
internal sealed class RunWorker : Worker
{
    private static readonly TimeSpan PauseWhileWaiting = TimeSpan.FromMilliseconds(50);

    private readonly Store _store;
    private readonly IClock _clock;
    private readonly RunSettings _settings;
    private readonly DeadlineStepCommands _deadlines;
    private readonly BillingStepCommands _billing;
    private readonly DocumentWorker _documents;
    private readonly MoneyCommands _money;
    private readonly ILogger _log;
    private readonly EstimateWait _estimates;

    // Patience is real time, even where the billing clock stands still.
    private readonly Stopwatch _uptime = Stopwatch.StartNew();

    public RunWorker(
        Store store,
        IClock clock,
        RunSettings settings,
        DeadlineStepCommands deadlines,
        BillingStepCommands billing,
        DocumentWorker documents,
        MoneyCommands money,
        RunSignal signal,
        ILogger<RunWorker> log
    )
        : base(TimeSpan.FromSeconds(2), log)
    {
        _store = store;
        _clock = clock;
        _settings = settings;
        _deadlines = deadlines;
        _billing = billing;
        _documents = documents;
        _money = money;
        _log = log;
        _estimates = new EstimateWait(TimeSpan.FromSeconds(settings.PatienceSeconds));
        signal.Raised += Wake;
    }

    protected override async Task<bool> Step(CancellationToken stop)
    {
        if (await _store.InTransaction(work => AdvanceOrStart(work, stop)) is not { } run)
        {
            return false;
        }

        if (run.State == RunState.Estimating && _estimates.IsWaiting)
        {
            await Task.Delay(PauseWhileWaiting, stop);
        }
        else if (run.Finished)
        {
            _log.LogInformation("Run {Id} issued {Issued} bills; {Held} are held", run.Id, run.Issued, run.Held);
            _documents.Wake();
            if (run.Issued > 0)
            {
                await _money.RetryAfterNewBills();
            }
        }

        return true;
    }

    /// <returns>The run as this transaction leaves it. Null if none is under way or due.</returns>
    private async Task<BillRun?> AdvanceOrStart(UnitOfWork work, CancellationToken stop)
    {
        await work.Lock(Locks.Runs);
        if (await RunQueries.LoadOldestUnfinished(work.Session, stop) is not { } run)
        {
            return await StartIfDue(work);
        }

        using var span = Telemetry.Traces.StartActivity($"run {run.State.Word()}")?.SetTag("billing.run", run.Id);
        var next = await TakeStep(work, run);
        if (next != run)
        {
            work.Session.Store(next);
        }

        return next;
    }

    private Task<BillRun> TakeStep(UnitOfWork work, BillRun run) =>
        run.State switch
        {
            RunState.Starting => _deadlines.TakeStep(work, run),
            RunState.Issuing or RunState.Releasing => _billing.TakeStep(work, run),
            RunState.Estimating => CheckEstimates(work, run),
            RunState.Finished => throw new InvalidOperationException($"The run {run.Id} has no step left."),
        };

    private async Task<BillRun?> StartIfDue(UnitOfWork work)
    {
        var today = _clock.Today();
        var due = await RunSchedule.FindDue(
            today,
            _settings,
            nextMonthlyDay: () => RunQueries.NextMonthlyDay(work.Session, today, _settings),
            hasBillsToRetry: () => DueWorkQueries.HasAccountsToRetry(work.Session, today),
            nextDeadline: () => DueWorkQueries.NextDeadline(work.Session)
        );
        return due is { } scope ? await RunCommands.Start(work, today, scope) : null;
    }

    private async Task<BillRun> CheckEstimates(UnitOfWork work, BillRun run)
    {
        var awaited = await HoldQueries.SoundAccounts(work.Session, account => account.Awaited).CountAsync();
        return _estimates.Check(run, awaited, _uptime.Elapsed);
    }
}
