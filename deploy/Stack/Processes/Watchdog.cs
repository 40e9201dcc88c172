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
    public async Task UntilHung(IWatched watched, Func<ProcessUsage> readUsage, CancellationToken cancel)
    {
        var hasAnswered = false;
        var silences = 0;
        while (silences < Silences)
        {
            var before = readUsage();
            var began = Stopwatch.GetTimestamp();
            await Task.Delay(Interval, cancel);
            if (await watched.Answers(cancel))
            {
                hasAnswered = true;
                silences = 0;
            }
            else if (hasAnswered)
            {
                silences = IsStarved(before, readUsage(), Stopwatch.GetElapsedTime(began)) ? 0 : silences + 1;
            }
        }
    }

    /// <summary>It has work to do, and has had the processor for less than half of the time.</summary>
    private static bool IsStarved(ProcessUsage before, ProcessUsage now, TimeSpan elapsed) =>
        now.WantsTurn && now.Processor - before.Processor < elapsed / 2;
}
