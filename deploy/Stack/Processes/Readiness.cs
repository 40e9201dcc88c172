using System.Diagnostics;

namespace Billing.Stack.Processes;

internal static class Readiness
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(5);
    private static readonly TimeSpan Interval = TimeSpan.FromMilliseconds(50);

    /// <summary>
    /// Waits for each in turn, so list a process after those it needs: a failure then names the cause and not a victim.
    /// </summary>
    public static async Task WaitFor(IReadOnlyList<Supervisor> all, CancellationToken cancel, TimeSpan? patience = null)
    {
        var began = Stopwatch.GetTimestamp();
        foreach (var awaited in all)
        {
            try
            {
                while (!await awaited.IsReady(cancel))
                {
                    foreach (var supervisor in all)
                    {
                        supervisor.ThrowIfItKeepsDying();
                    }

                    if (Stopwatch.GetElapsedTime(began) > (patience ?? Patience))
                    {
                        // One that was ready may have failed since.
                        var cause = await all.ToAsyncEnumerable()
                            .FirstOrDefaultAsync(
                                async (each, _) => each == awaited || !await each.IsReady(cancel),
                                cancel
                            )
                            ?? awaited;
                        throw new StackException(
                            $"{cause.Name} was not ready after {(patience ?? Patience).TotalMinutes} minutes. {cause.Log.Tail()}"
                        );
                    }

                    await Task.Delay(Interval, cancel);
                }
            }
            catch (OperationCanceledException error)
            {
                throw new StackException(
                    $"The start was cancelled while waiting for {awaited.Name}. {awaited.Log.Tail()}",
                    error
                );
            }
        }
    }
}
