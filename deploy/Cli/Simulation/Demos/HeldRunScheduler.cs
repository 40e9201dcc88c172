using Billing.Cli.Api;

namespace Billing.Cli.Simulation.Demos;

/// <summary>
/// Starts a run of held bills when one is released, an input arrives or a deadline is due, as a live system does by
/// itself. The demo's stack cannot: its own runs would have raced the clock while the past was being simulated.
/// </summary>
internal static class HeldRunScheduler
{
    private static readonly TimeSpan Pause = TimeSpan.FromSeconds(1);

    /// <param name="stop">Ends it, without an exception.</param>
    public static async Task RunUntilStopped(
        ApiClient api,
        LocalDate today,
        Action<string> report,
        CancellationToken stop
    )
    {
        while (!stop.IsCancellationRequested)
        {
            try
            {
                await Task.Delay(Pause, stop);
                if (await IsRunDue(api, today, stop))
                {
                    await api.RunBilling("held");
                }
            }
            catch (CommandException failure)
            {
                report($"A run of held bills failed, and will be tried again: {failure.Message}");
            }
            catch (OperationCanceledException) when (stop.IsCancellationRequested)
            {
                return;
            }
        }
    }

    private static async Task<bool> IsRunDue(ApiClient api, LocalDate today, CancellationToken stop)
    {
        if (await api.ListAll("holds").AnyAsync(hold => hold.GetFlag("retrying"), stop))
        {
            return true;
        }

        var nextRun = await api.Get("runs/next");
        return nextRun.FindDay("deadline") is { } deadline && deadline <= today;
    }
}
