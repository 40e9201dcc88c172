using System.Collections.Concurrent;
using Billing.Stack;
using Billing.Stack.Data;
using Billing.Stack.Processes;
using Microsoft.AspNetCore.Http;

namespace Billing.IntegrationTests;

public sealed class SupervisorTests : IDisposable
{
    private static readonly Watchdog Hasty = new(TimeSpan.FromMilliseconds(10), 3);

    private readonly ScratchFolder _folder = new();

    [Fact]
    public async Task A_process_that_stops_answering_is_killed_and_started_again()
    {
        var (reports, sleeper) = (new ConcurrentQueue<string>(), new Sleeper(asked => asked == 0));
        await using var supervisor = new Supervisor(
            sleeper,
            new LogFile(Path.Combine(_folder.Path, "log")),
            reports.Enqueue,
            Hasty
        );

        await Until(() => sleeper.Starts == 2 && supervisor.ProcessId is not null);

        Assert.Equal(
            "Sleeper died, starting it again (it had stopped answering, and was killed)",
            Assert.Single(reports)
        );
    }

    [Fact]
    public async Task Being_killed_again_and_again_does_not_fail_a_start()
    {
        var sleeper = new Sleeper(_ => true);
        await using var supervisor = new Supervisor(sleeper, new LogFile(Path.Combine(_folder.Path, "log")), _ => { });

        for (var starts = 1; starts <= 6; starts++)
        {
            await Until(() => sleeper.Starts == starts && supervisor.ProcessId is not null);
            Assert.Null(Record.Exception(supervisor.ThrowIfItKeepsDying));
            Signals.Send(supervisor.ProcessId!.Value, Signal.Kill);
        }
    }

    [Theory]
    [InlineData("never answered", false)]
    [InlineData("answers now and then", false)]
    [InlineData("gets no turn", false)]
    [InlineData("spins", true)]
    [InlineData("sleeps", true)]
    public async Task Silence_is_a_hang_only_in_a_process_that_had_started_and_could_have_answered(
        string process,
        bool hangs
    )
    {
        var sleeper = new Sleeper(asked =>
            process switch
            {
                "never answered" => false,
                "answers now and then" => asked % 3 == 0,
                _ => asked == 0,
            }
        );
        using var stop = new CancellationTokenSource();

        var hung = Hasty.UntilHung(
            sleeper,
            () =>
                new ProcessUsage(
                    TimeSpan.FromHours(process == "spins" ? sleeper.Asked : 0),
                    process is "spins" or "gets no turn"
                ),
            stop.Token
        );
        await Until(() => hung.IsCompleted || sleeper.Asked > 4 * Hasty.Silences);

        Assert.Equal(hangs, hung.IsCompletedSuccessfully);
        await stop.CancelAsync();
    }

    [Fact]
    public async Task A_service_that_has_lost_a_server_answers_and_is_the_one_that_a_failed_start_names()
    {
        await using var unhealthy = await LocalServer.Start(_ => Results.Text("Unhealthy", statusCode: 503));
        var (port, environment) = (new Uri(unhealthy.Address).Port, AppEnvironment.Inherited());
        var (rating, log) = (new App("Rating", port, environment), new LogFile(Path.Combine(_folder.Path, "log")));
        await using var service = new Supervisor(new Sleeper(_ => true, rating), log, _ => { });
        await using var gateway = new Supervisor(
            new Sleeper(_ => true, new App(App.Gateway, port, environment)),
            log,
            _ => { }
        );

        var failure = await Assert.ThrowsAsync<StackException>(() =>
            Readiness.WaitFor([service, gateway], Cancel, patience: TimeSpan.Zero)
        );

        Assert.StartsWith("Rating was not ready", failure.Message);
        Assert.True(await rating.Answers(Cancel));
    }

    public void Dispose() => _folder.Dispose();

    /// <summary>A real process that does nothing. The test gives its answers, by how often it has been asked.</summary>
    private sealed class Sleeper(Func<int, bool> answers, ISupervised? like = null) : ISupervised, IWatched
    {
        public int Starts { get; private set; }

        public int Asked { get; private set; }

        public string Name => like?.Name ?? nameof(Sleeper);

        public ProcessCommand Prepare(LogFile log, CancellationToken stop)
        {
            Starts++;
            return new ProcessCommand("sleep", "600");
        }

        public Task<bool> IsReady(CancellationToken cancel) => like!.IsReady(cancel);

        public Task<bool> Answers(CancellationToken cancel) => Task.FromResult(answers(Asked++));
    }
}
