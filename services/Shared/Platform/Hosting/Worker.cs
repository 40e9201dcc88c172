using System.Threading.Channels;
using Billing.Platform.DryRuns;
using Billing.Platform.Storage;

namespace Billing.Platform.Hosting;

/// <summary>
/// Repeats a step for as long as it finds work, then rests until woken or until the pause is over. A failed step is
/// tried again.
/// </summary>
public abstract class Worker(TimeSpan pause, ILogger log) : BackgroundService
{
    private readonly Channel<bool> _wakeUps = Channel.CreateBounded<bool>(
        new BoundedChannelOptions(1) { FullMode = BoundedChannelFullMode.DropWrite }
    );

    /// <summary>The faults since the last step that succeeded. Null if there has been none.</summary>
    internal FaultStreak? Failing { get; private set; }

    /// <summary>A dry run leaves no work, so it wakes nobody.</summary>
    public void Wake()
    {
        if (DryRun.Current is null)
        {
            _wakeUps.Writer.TryWrite(true);
        }
    }

    /// <returns>Whether there may be more to do at once.</returns>
    protected abstract Task<bool> Step(CancellationToken stop);

    /// <summary>For a step that lasts, once it has done some of its work.</summary>
    protected void NoteSuccess() => Failing = null;

    protected sealed override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        while (!stoppingToken.IsCancellationRequested)
        {
            try
            {
                var hasMoreToDo = await Step(stoppingToken);
                NoteSuccess();
                if (!hasMoreToDo)
                {
                    await Rest(stoppingToken);
                }
            }
            catch (Exception e)
            {
                if (!stoppingToken.IsCancellationRequested)
                {
                    NoteFailure(e);
                    log.LogWarning(
                        Outages.IsOutage(e) ? null : e,
                        "A step failed and will be tried again: {Cause}",
                        e.GetBaseException().Message
                    );
                    await Task.Delay(TimeSpan.FromSeconds(1), stoppingToken)
                        .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
                }
            }
        }
    }

    private void NoteFailure(Exception failure)
    {
        if (Fault.IsFault(failure))
        {
            Failing = new FaultStreak((Failing?.Count ?? 0) + 1, Fault.From(failure));
        }
    }

    private async Task Rest(CancellationToken stop)
    {
        using var limit = CancellationTokenSource.CreateLinkedTokenSource(stop);
        limit.CancelAfter(pause);
        Task woken = _wakeUps.Reader.ReadAsync(limit.Token).AsTask();
        await woken.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }

    internal sealed record FaultStreak(int Count, Fault Latest);
}
