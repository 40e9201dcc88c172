using System.ComponentModel;
using System.Diagnostics;
using Billing.Platform.Hosting;
using Billing.Stack.Data;

namespace Billing.Stack.Processes;

/// <summary>Keeps one process running until disposed of, on a thread of its own. It never gives up.</summary>
internal sealed class Supervisor : IAsyncDisposable
{
    private const int DeathsThatFailStart = 4;

    /// <summary>How a process, or a step that prepares it, ends on SIGKILL.</summary>
    private const string Killed = "exit status 137";

    private static readonly TimeSpan FirstPause = TimeSpan.FromMilliseconds(200);
    private static readonly TimeSpan LongestPause = TimeSpan.FromSeconds(5);
    private static readonly TimeSpan SteadyRun = TimeSpan.FromSeconds(10);

    private readonly ISupervised _supervised;
    private readonly Action<string> _report;
    private readonly Watchdog _watchdog;
    private readonly CancellationTokenSource _stop = new();
    private readonly Task _running;
    private volatile int _processId;
    private volatile int _deaths;
    private volatile string _lastDeath = "";
    private volatile bool _hasBeenReady;

    /// <summary>What the process said of a wrong setting, if that ended its last run.</summary>
    private volatile string? _wrongSetting;

    public Supervisor(ISupervised supervised, LogFile log, Action<string> report, Watchdog? watchdog = null)
    {
        _supervised = supervised;
        _report = report;
        _watchdog = watchdog ?? Watchdog.Usual;
        Log = log;
        _running = Task.Factory.StartNew(
            KeepRunning,
            CancellationToken.None,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default
        );
    }

    public string Name => _supervised.Name;

    public LogFile Log { get; }

    /// <summary>Null between a death and the next start.</summary>
    public int? ProcessId
    {
        get
        {
            // Read once, since the supervising thread may clear it meanwhile.
            var id = _processId;
            return id == 0 ? null : id;
        }
    }

    public async Task<bool> IsReady(CancellationToken cancel)
    {
        var isReady = await _supervised.IsReady(cancel);
        _hasBeenReady |= isReady;
        return isReady;
    }

    public void ThrowIfItKeepsDying()
    {
        if (_wrongSetting is { } line)
        {
            throw new StackException(line);
        }

        if (_running.IsFaulted || _deaths >= DeathsThatFailStart)
        {
            throw new StackException($"{Name} keeps dying: {_running.Exception?.Message ?? _lastDeath}. {Log.Tail()}");
        }
    }

    public async ValueTask DisposeAsync()
    {
        await _stop.CancelAsync();
        await _running;
        _stop.Dispose();
    }

    private void KeepRunning()
    {
        var pause = FirstPause;
        while (true)
        {
            var began = Stopwatch.GetTimestamp();
            var ending = RunOnce();
            if (_stop.IsCancellationRequested)
            {
                return;
            }

            // One that is killed from outside has not failed: it neither counts against the start, nor waits longer
            // each time.
            var wasKilled = ending.EndsWith(Killed, StringComparison.Ordinal);
            _lastDeath = ending;
            if (!wasKilled)
            {
                _deaths++;
            }

            Log.Append($"{SystemClock.Instance.GetCurrentInstant()} {Name} died: {ending}");

            // A wrong setting fails the start, which names it once for all the processes.
            if (_wrongSetting is null || _hasBeenReady)
            {
                Report($"{Name} died, starting it again ({_wrongSetting ?? ending})");
            }

            if (wasKilled || Stopwatch.GetElapsedTime(began) >= SteadyRun)
            {
                pause = FirstPause;
            }

            if (_stop.Token.WaitHandle.WaitOne(pause))
            {
                return;
            }

            pause = pause * 2 < LongestPause ? pause * 2 : LongestPause;
        }
    }

    private void Report(string line)
    {
        try
        {
            _report(line);
        }
        catch (Exception error) when (error is IOException or InvalidOperationException)
        {
            // Supervision goes on when nobody is listening any more.
        }
    }

    /// <summary>Returns how the run ended.</summary>
    private string RunOnce()
    {
        using var ended = CancellationTokenSource.CreateLinkedTokenSource(_stop.Token);
        var hung = false;
        try
        {
            var command = _supervised.Prepare(Log, _stop.Token);
            var status = ChildProcess.Run(command, Log, OnStarted, _stop.Token);
            _wrongSetting = status == SettingException.ExitStatus ? Log.LastLine() : null;
            return hung ? "it had stopped answering, and was killed" : $"exit status {status}";
        }
        catch (Exception error) when (EndsOnlyThisRun(error))
        {
            return error.Message.TrimEnd('.');
        }
        finally
        {
            _processId = 0;
            ended.Cancel();
        }

        void OnStarted(int id)
        {
            _processId = id;
            if (_supervised is IWatched watched)
            {
                _ = KillIfHung(watched, id, ended.Token);
            }
        }

        async Task KillIfHung(IWatched watched, int id, CancellationToken cancel)
        {
            await _watchdog.UntilHung(watched, () => ProcessUsage.Read(id), cancel);
            hung = true;
            Signals.Send(id, Signal.Kill);
        }
    }

    private static bool EndsOnlyThisRun(Exception error) =>
        error
            is StackException
                or IOException
                or UnauthorizedAccessException
                or Win32Exception
                or OperationCanceledException;
}
