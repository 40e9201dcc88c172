using System.Collections.Concurrent;
using System.Diagnostics;
using Billing.Stack.Processes;

namespace Billing.IntegrationTests.Support;

/// <summary>The billing command as a process, free of any setting in the tester's own environment.</summary>
internal sealed class BillingCommand : IAsyncDisposable
{
    private readonly Process _process;
    private readonly ConcurrentQueue<string?> _output = new();
    private readonly ConcurrentQueue<string?> _errors = new();

    public BillingCommand(params string[] arguments)
    {
        var start = new ProcessStartInfo(
            "dotnet",
            [Path.Combine(AppContext.BaseDirectory, "Billing.Cli.dll"), .. arguments]
        )
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        start
            .Environment.Keys.Where(name => name.StartsWith("BILLING_", StringComparison.OrdinalIgnoreCase))
            .ToList()
            .ForEach(name => start.Environment.Remove(name));
        _process = Process.Start(start)!;
        _process.OutputDataReceived += (_, line) => _output.Enqueue(line.Data);
        _process.ErrorDataReceived += (_, line) => _errors.Enqueue(line.Data);
        _process.BeginOutputReadLine();
        _process.BeginErrorReadLine();
    }

    public int Id => _process.Id;

    public string Output => string.Join('\n', _output);

    public string Errors => string.Join('\n', _errors);

    public Task UntilRunning() =>
        Until(() =>
        {
            Assert.False(_process.HasExited, Errors);
            return Output.Contains("Key:");
        });

    /// <summary>Waits for the end, which must come with this status and leave none of its processes behind.</summary>
    public async Task AssertEnds(int status, bool terminate = false)
    {
        var started = Processes.TreeOf(Id).ToHashSet();
        if (terminate)
        {
            Signals.Send(Id, Signal.Terminate);
        }

        while (!_process.HasExited)
        {
            started.UnionWith(Processes.TreeOf(Id));
            await Task.Delay(250, Cancel);
        }

        await _process.WaitForExitAsync(Cancel);
        Assert.True(_process.ExitCode == status, $"The exit status is {_process.ExitCode}: {Errors}");
        Assert.DoesNotContain(started, Processes.IsAlive);
    }

    public async ValueTask DisposeAsync()
    {
        if (!_process.HasExited)
        {
            Signals.Send(Id, Signal.Terminate);
            await _process.WaitForExitAsync();
        }

        _process.Dispose();
    }
}
