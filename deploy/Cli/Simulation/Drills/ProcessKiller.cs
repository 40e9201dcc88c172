using System.Diagnostics;
using Billing.Cli.Simulation.MadeUp;
using Billing.Stack;

namespace Billing.Cli.Simulation.Drills;

/// <summary>
/// Kills a stack's own processes. The seed gives each kill its day of the replay and its share of a day's time, so the
/// kills spread alike on any machine.
/// </summary>
internal sealed class ProcessKiller(RunningStack stack, Disturbance disturbance, CancellationToken stop)
    : IAsyncDisposable
{
    /// <summary>As a share of the replay's days. A kill above 1 falls in the reading of the results.</summary>
    private const decimal LatestKill = 1.03m;

    private readonly CancellationTokenSource _stop = CancellationTokenSource.CreateLinkedTokenSource(stop);
    private readonly List<PlannedKill> _planned = [.. PlanKills(stack.Processes, disturbance)];

    /// <summary>Each process's latest kill, which follows its earlier ones and gives how many there were.</summary>
    private readonly Dictionary<string, Task<int>> _started = [];
    private readonly List<TimeSpan> _dayLengths = [];
    private long? _dayBegan;

    /// <param name="shareOfDaysOver">From 0 up to 1, which is left out.</param>
    public void OnDayBegins(decimal shareOfDaysOver) => StartKills(kill => kill.ShareOfDays <= shareOfDaysOver);

    /// <summary>The replay is over, and its results are about to be read.</summary>
    public void StartRemainingKills() => StartKills(_ => true);

    /// <summary>Waits for the kills that are under way.</summary>
    /// <returns>A process's name for each time that it was seen to die.</returns>
    public async Task<List<string>> WaitForKills()
    {
        await Task.WhenAll(_started.Values);
        List<string> killed = [];
        foreach (var (process, kills) in _started)
        {
            killed.AddRange(Enumerable.Repeat(process, await kills));
        }

        return killed;
    }

    public async ValueTask DisposeAsync()
    {
        await _stop.CancelAsync();
        await Task.WhenAll(_started.Values.Cast<Task>()).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        _stop.Dispose();
    }

    private static IEnumerable<PlannedKill> PlanKills(IEnumerable<string> processes, Disturbance disturbance)
    {
        var random = new SeededRandom(disturbance.Seed);
        foreach (var process in processes)
        {
            for (var turn = 0; turn < disturbance.Kills; turn++)
            {
                var shareOfDays = random.Between($"{process} day", 0, LatestKill, turn);
                var shareOfItsDay = random.Draw($"{process} time", turn);
                yield return new PlannedKill(process, shareOfDays, shareOfItsDay);
            }
        }
    }

    private void StartKills(Predicate<PlannedKill> isDue)
    {
        if (_dayBegan is { } began)
        {
            _dayLengths.Add(Stopwatch.GetElapsedTime(began));
        }

        _dayBegan = Stopwatch.GetTimestamp();

        // The median, since a day that met an outage is long.
        var usualDay = _dayLengths.Order().ElementAtOrDefault(_dayLengths.Count / 2);
        foreach (var kill in _planned.FindAll(isDue))
        {
            _planned.Remove(kill);
            var earlierKills = _started.GetValueOrDefault(kill.Process, Task.FromResult(0));
            _started[kill.Process] = KillAfter(earlierKills, usualDay * (double)kill.ShareOfItsDay, kill.Process);
        }
    }

    /// <returns>How often the process has been killed.</returns>
    private async Task<int> KillAfter(Task<int> earlierKills, TimeSpan delay, string process)
    {
        var kills = await earlierKills;
        await Task.Delay(delay, _stop.Token);
        await stack.Kill(process, _stop.Token);
        return kills + 1;
    }

    private sealed record PlannedKill(string Process, decimal ShareOfDays, decimal ShareOfItsDay);
}
