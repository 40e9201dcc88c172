using System.Diagnostics;

namespace Billing.Stack.Processes;

/// <summary>Tells a process that hangs from one that is starting, or that a busy machine gives no turn.</summary>
/// <param name="Silences">
/// How many in a row make a hang. They are counted and not timed, so a machine that slept accuses nobody.
/// </param>
internal sealed record Watchdog(TimeSpan Interval, int Silences)
{
    public static Watchdog Usual { get; } = new(TimeSpan.FromSeconds(10), 18);

    /// <summary>
    /// Returns only if it hangs. Silence before the first answer does not count: a migration may take any time.
    /// </summary>
    public async Task UntilHung(IWatched watched, Func<ProcessUsage> usage, CancellationToken cancel)
    {
        for (var (answered, silences) = (false, 0); silences < Silences; )
        {
            var (before, began) = (usage(), Stopwatch.GetTimestamp());
            await Task.Delay(Interval, cancel);
            if (await watched.Answers(cancel))
            {
                (answered, silences) = (true, 0);
            }
            else if (answered)
            {
                var now = usage();
                var starved = now.WantsTurn && now.Processor - before.Processor < Stopwatch.GetElapsedTime(began) / 2;
                silences = starved ? 0 : silences + 1;
            }
        }
    }
}
