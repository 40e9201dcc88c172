using System.Diagnostics;

namespace Billing.Stack.Processes;

/// <summary>Waits for the processes of a stack that is starting, and names the one that fails to.</summary>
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
        var limit = patience ?? Patience;
        foreach (var awaited in all)
        {
            try
            {
                await UntilReady(awaited);
            }
            catch (OperationCanceledException error)
            {
                throw new StackException(
                    $"The start was cancelled while waiting for {awaited.Name}. {awaited.Log.Tail()}",
                    error
                );
            }
        }

        async Task UntilReady(Supervisor awaited)
        {
            while (!await awaited.IsReady(cancel))
            {
                foreach (var supervisor in all)
                {
                    supervisor.ThrowIfItKeepsDying();
                }

                if (Stopwatch.GetElapsedTime(began) > limit)
                {
                    var cause = await FindCause(all, awaited, cancel);
                    throw new StackException(
                        $"{cause.Name} was not ready after {limit.TotalMinutes} minutes. {cause.Log.Tail()}"
                    );
                }

                await Task.Delay(Interval, cancel);
            }
        }
    }

    /// <summary>A process that comes before the awaited one was ready, but may have failed since.</summary>
    private static async Task<Supervisor> FindCause(
        IReadOnlyList<Supervisor> all,
        Supervisor awaited,
        CancellationToken cancel
    )
    {
        foreach (var earlier in all.TakeWhile(supervisor => supervisor != awaited))
        {
            if (!await earlier.IsReady(cancel))
            {
                return earlier;
            }
        }

        return awaited;
    }
}
