using System.Threading.Channels;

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

    public void Wake() => _wakeUps.Writer.TryWrite(true);

    /// <returns>Whether there may be more to do at once.</returns>
    protected abstract Task<bool> Step(CancellationToken stop);

    protected sealed override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        while (!stoppingToken.IsCancellationRequested)
        {
            try
            {
                if (!await Step(stoppingToken))
                {
                    await Rest(stoppingToken);
                }
            }
            catch (Exception e)
            {
                if (!stoppingToken.IsCancellationRequested)
                {
                    log.LogWarning(
                        Storage.Outages.IsOutage(e) ? null : e,
                        "A step failed and will be tried again: {Cause}",
                        e.GetBaseException().Message
                    );
                    await Task.Delay(TimeSpan.FromSeconds(1), stoppingToken)
                        .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
                }
            }
        }
    }

    private async Task Rest(CancellationToken stop)
    {
        using var limit = CancellationTokenSource.CreateLinkedTokenSource(stop);
        limit.CancelAfter(pause);
        Task woken = _wakeUps.Reader.ReadAsync(limit.Token).AsTask();
        await woken.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }
}
