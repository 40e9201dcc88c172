using System.Diagnostics;
using Billing.Cli.Simulation.MadeUp;
using Billing.Stack;

namespace Billing.Cli.Simulation.Drills;

/// <summary>
/// Kills a stack's own processes. The seed gives each kill its day of the replay and its share of a day's time, so the
/// kills spread alike on any machine.
/// </summary>
internal sealed class ProcessKiller(RunningStack stack, Disturbance trouble, CancellationToken stop) : IAsyncDisposable
{
    /// <summary>Above 1 lies the reading of the results.</summary>
    private const decimal Latest = 1.03m;

    private readonly CancellationTokenSource _stop = CancellationTokenSource.CreateLinkedTokenSource(stop);
    private readonly List<Kill> _planned = Plan(stack.Processes, trouble);
    private readonly Dictionary<string, Task<int>> _fired = [];
    private readonly List<TimeSpan> _days = [];
    private long? _dayBegan;

    /// <summary>A day of the replay begins, or with 1 the reading of its results.</summary>
    /// <param name="behind">The share of the days that are over.</param>
    public void Begins(decimal behind)
    {
        _days.AddRange(_dayBegan is { } began ? [Stopwatch.GetElapsedTime(began)] : []);
        _dayBegan = Stopwatch.GetTimestamp();

        // The median, since a day that met an outage is long.
        var usualDay = _days.Order().ElementAtOrDefault(_days.Count / 2);
        foreach (var kill in _planned.FindAll(kill => behind == 1 || kill.After <= behind))
        {
            _planned.Remove(kill);
            _fired[kill.Process] = Fire(
                kill.Process,
                usualDay * (double)kill.IntoDay,
                _fired.GetValueOrDefault(kill.Process, Task.FromResult(0))
            );
        }
    }

    /// <summary>Waits for the kills that are under way.</summary>
    /// <returns>A process's name for each time that it was seen to die.</returns>
    public async Task<List<string>> Killed() =>
        [
            .. _fired
                .Keys.Zip(await Task.WhenAll(_fired.Values))
                .SelectMany(each => Enumerable.Repeat(each.First, each.Second)),
        ];

    public async ValueTask DisposeAsync()
    {
        await _stop.CancelAsync();
        await Task.WhenAll(_fired.Values.Cast<Task>()).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        _stop.Dispose();
    }

    private static List<Kill> Plan(IEnumerable<string> processes, Disturbance trouble)
    {
        var dice = new SeededRandom(trouble.Seed);
        return
        [
            .. processes.SelectMany(
                _ => Enumerable.Range(0, trouble.Kills),
                (name, turn) =>
                    new Kill(name, dice.Between($"{name} day", 0, Latest, turn), dice.Roll($"{name} time", turn))
            ),
        ];
    }

    /// <returns>How often the process has been killed.</returns>
    private async Task<int> Fire(string process, TimeSpan delay, Task<int> earlier)
    {
        var kills = await earlier;
        await Task.Delay(delay, _stop.Token);
        await stack.Kill(process, _stop.Token);
        return kills + 1;
    }

    private sealed record Kill(string Process, decimal After, decimal IntoDay);
}
