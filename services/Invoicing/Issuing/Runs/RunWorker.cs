using System.Diagnostics;
using Billing.Invoicing.Accounts;
using Billing.Invoicing.Common;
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
    private readonly (
        Store Store,
        IClock Clock,
        RunSettings Settings,
        RunSteps Steps,
        DocumentWorker Press,
        ILogger Log
    ) _uses;
    private (string Run, int Awaited, long Since) _waiting;

    public RunWorker(
        Store store,
        IClock clock,
        RunSettings settings,
        RunSteps steps,
        DocumentWorker press,
        RunSignal signal,
        ILogger<RunWorker> log
    )
        : base(TimeSpan.FromSeconds(2), log)
    {
        _uses = (store, clock, settings, steps, press, log);
        signal.Raised += Wake;
    }

    protected override async Task<bool> Step(CancellationToken stop)
    {
        var run = await _uses.Store.InTransaction(async work =>
        {
            await work.Lock(Locks.Runs);
            var run = await work
                .Session.Query<BillRun>()
                .Where(run => !run.Finished)
                .OrderBy(run => run.Id)
                .FirstOrDefaultAsync(stop);
            if (run is null)
            {
                return await StartIfDue(work);
            }

            using var span = Telemetry.Traces.StartActivity($"run {run.State.Word()}")?.SetTag("billing.run", run.Id);
            var next = await (
                run.State switch
                {
                    RunState.Starting => _uses.Steps.FireDeadlines(work, run),
                    RunState.Estimating => Await(work, run),
                    _ => _uses.Steps.Bill(work, run),
                }
            );
            work.Session.Store(next == run ? [] : new[] { next });
            return next;
        });

        if (run?.State == RunState.Estimating && _waiting.Awaited > 0)
        {
            await Task.Delay(50, stop);
        }
        else if (run?.State == RunState.Finished)
        {
            _uses.Log.LogInformation("Run {Id} issued {Issued} bills; {Held} are held", run.Id, run.Issued, run.Held);
            _uses.Press.Wake();
        }

        return run is not null;
    }

    private async Task<BillRun?> StartIfDue(UnitOfWork work)
    {
        var today = _uses.Clock.Today();
        return !_uses.Settings.Automatic ? null
            : await BillRun.NextDay(work.Session, today, _uses.Settings) <= today
                ? await BillRun.Start(work, today, RunScope.All)
            : await work.Session.Query<Account>().AnyAsync(account => account.Retry)
            || await RunSteps.NextDeadline(work.Session) <= today
                ? await BillRun.Start(work, today, RunScope.Held)
            : null;
    }

    /// <summary>Every closed month gets an answer from rating, so the wait ends unless a service is down.</summary>
    private async Task<BillRun> Await(UnitOfWork work, BillRun run)
    {
        var awaited = await work.Session.Query<Account>().CountAsync(account => account.Awaited);
        if ((_waiting.Run, _waiting.Awaited) != (run.Id, awaited))
        {
            _waiting = (run.Id, awaited, Stopwatch.GetTimestamp());
        }

        if (awaited > 0 && Stopwatch.GetElapsedTime(_waiting.Since).TotalSeconds <= _uses.Settings.PatienceSeconds)
        {
            return run;
        }

        _waiting = default;
        return run with { State = RunState.Releasing };
    }
}
