using System.ComponentModel;
using System.Diagnostics;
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

    private readonly ISupervised supervised;
    private readonly Action<string> report;
    private readonly Watchdog watchdog;
    private readonly CancellationTokenSource stop = new();
    private readonly Task running;
    private volatile int processId;
    private volatile int deaths;
    private volatile string lastDeath = "";

    public Supervisor(ISupervised supervised, LogFile log, Action<string> report, Watchdog? watchdog = null)
    {
        (this.supervised, this.report, this.watchdog, Log) = (supervised, report, watchdog ?? Watchdog.Usual, log);
        running = Task.Factory.StartNew(
            KeepRunning,
            CancellationToken.None,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default
        );
    }

    public string Name => supervised.Name;

    public LogFile Log { get; }

    /// <summary>Null between a death and the next start.</summary>
    public int? ProcessId => processId is var id and not 0 ? id : null;

    public Task<bool> IsReady(CancellationToken cancel) => supervised.IsReady(cancel);

    public void ThrowIfItKeepsDying()
    {
        if (running.IsFaulted || deaths >= DeathsThatFailStart)
        {
            throw new StackException($"{Name} keeps dying: {running.Exception?.Message ?? lastDeath}. {Log.Tail()}");
        }
    }

    public async ValueTask DisposeAsync()
    {
        await stop.CancelAsync();
        await running;
        stop.Dispose();
    }

    private void KeepRunning()
    {
        var pause = FirstPause;
        while (true)
        {
            var began = Stopwatch.GetTimestamp();
            var ending = RunOnce();
            if (stop.IsCancellationRequested)
            {
                return;
            }

            // One that is killed from outside has not failed: it neither counts against the start, nor waits longer
            // each time.
            var killed = ending.EndsWith(Killed, StringComparison.Ordinal);
            lastDeath = ending;
            deaths += killed ? 0 : 1;
            Log.Append($"{SystemClock.Instance.GetCurrentInstant()} {Name} died: {ending}");
            Report($"{Name} died, starting it again ({ending})");

            pause = killed || Stopwatch.GetElapsedTime(began) >= SteadyRun ? FirstPause : pause;
            if (stop.Token.WaitHandle.WaitOne(pause))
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
            report(line);
        }
        catch (Exception error) when (error is IOException or InvalidOperationException)
        {
            // Supervision goes on when nobody is listening any more.
        }
    }

    /// <summary>Returns how the run ended.</summary>
    private string RunOnce()
    {
        using var ended = CancellationTokenSource.CreateLinkedTokenSource(stop.Token);
        var hung = false;
        try
        {
            var command = supervised.Prepare(Log, stop.Token);
            var status = ChildProcess.Run(command, Log, id => _ = Watch(processId = id, ended.Token), stop.Token);
            return hung ? "it had stopped answering, and was killed" : $"exit status {status}";
        }
        catch (Exception error)
            when (error
                    is StackException
                        or IOException
                        or UnauthorizedAccessException
                        or Win32Exception
                        or OperationCanceledException
            )
        {
            return error.Message.TrimEnd('.');
        }
        finally
        {
            processId = 0;
            ended.Cancel();
        }

        async Task Watch(int id, CancellationToken cancel)
        {
            if (supervised is IWatched watched)
            {
                await watchdog.UntilHung(watched, () => ProcessUsage.Read(id), cancel);
                hung = true;
                Signals.Send(id, Signal.Kill);
            }
        }
    }
}
