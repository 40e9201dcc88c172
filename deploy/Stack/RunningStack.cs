using System.ComponentModel;
using System.Diagnostics.CodeAnalysis;
using Billing.Stack.Data;
using Billing.Stack.Processes;
using Billing.Stack.Servers;

namespace Billing.Stack;

/// <summary>
/// The whole system as supervised processes on loopback. None of them outlives this object, or this process.
/// </summary>
[SuppressMessage("Naming", "CA1711", Justification = "A stack of servers, not a collection.")]
public sealed class RunningStack : IAsyncDisposable
{
    private static readonly TimeSpan KillPollInterval = TimeSpan.FromMilliseconds(20);

    private readonly DataFolder _folder;
    private readonly Ports _ports;
    private readonly StackPlan _plan;
    private readonly List<Supervisor> _servers = [];
    private readonly List<Supervisor> _apps = [];
    private readonly Lazy<Task> _stopped;

    private RunningStack(DataFolder folder, Ports ports, StackPlan plan)
    {
        _folder = folder;
        _ports = ports;
        _plan = plan;
        _stopped = new(Stop);
        Services = plan.Services.ToDictionary(service => service.Name, service => service.Address);
    }

    /// <summary>The gateway's address.</summary>
    public Uri Address => _plan.Gateway.Address;

    public string ApiKey => _plan.ApiKey;

    /// <summary>A connection string, with its password.</summary>
    public string Database => _plan.Database;

    /// <summary>An AMQP URI, with its password.</summary>
    public string Broker => _plan.Broker;

    /// <summary>
    /// The five services' addresses, by name: Rating, and for further copies Rating-2 and so on. No address changes
    /// when a process starts again.
    /// </summary>
    public IReadOnlyDictionary<string, Uri> Services { get; }

    /// <summary>The names of all the processes that it runs.</summary>
    public IReadOnlyList<string> Processes => [.. _servers.Concat(_apps).Select(supervisor => supervisor.Name)];

    /// <summary>Returns when the gateway is healthy.</summary>
    /// <exception cref="StackException">
    /// The start failed or was cancelled. Whatever had started has been stopped.
    /// </exception>
    public static async Task<RunningStack> Start(StackOptions options, CancellationToken cancel)
    {
        try
        {
            await ServerPrograms.RequireFont(cancel);
            var stack = await Plan(options, cancel);
            await stack.Launch(options.Report, cancel);
            return stack;
        }
        catch (OperationCanceledException error)
        {
            throw new StackException("The start was cancelled.", error);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or Win32Exception)
        {
            throw new StackException($"Cannot start on the data folder {options.DataFolder}: {error.Message}", error);
        }
    }

    /// <summary>Null while the process is down, and for a server that the stack does not run.</summary>
    /// <param name="name">PostgreSQL, RabbitMQ, Gateway, or a key of <see cref="Services"/>.</param>
    public int? ProcessIdOf(string name) =>
        _servers.Concat(_apps).FirstOrDefault(supervisor => supervisor.Name == name)?.ProcessId;

    /// <summary>
    /// As kill -9, for a drill. If the process is down, its successor is killed. Returns once it has died.
    /// </summary>
    public async Task Kill(string name, CancellationToken cancel)
    {
        var processId = ProcessIdOf(name);
        while (processId is null)
        {
            await Task.Delay(KillPollInterval, cancel);
            processId = ProcessIdOf(name);
        }

        Signals.Send(processId.Value, Signal.Kill);
        while (ProcessIdOf(name) == processId)
        {
            await Task.Delay(KillPollInterval, cancel);
        }
    }

    public ValueTask DisposeAsync() => new(_stopped.Value);

    private static async Task<RunningStack> Plan(StackOptions options, CancellationToken cancel)
    {
        var folder = new DataFolder(options.DataFolder);
        var ports = new Ports();
        try
        {
            return new RunningStack(folder, ports, await StackPlan.Make(options, folder, ports, cancel));
        }
        catch
        {
            ports.Dispose();
            folder.Dispose();
            throw;
        }
    }

    private static Task StopAll(List<Supervisor> supervisors) =>
        Task.WhenAll(supervisors.Select(supervisor => supervisor.DisposeAsync().AsTask()));

    private async Task Launch(Action<string> report, CancellationToken cancel)
    {
        try
        {
            _servers.AddRange(_plan.Servers.Select(Supervise));
            _apps.AddRange(_plan.Services.Append(_plan.Gateway).Select(Supervise));
            await Readiness.WaitFor([.. _servers, .. _apps], cancel);
        }
        catch
        {
            await DisposeAsync();
            throw;
        }

        Supervisor Supervise(ISupervised supervised) => new(supervised, _folder.Log(supervised.Name), report);
    }

    /// <summary>The services finish their work while the servers are still there. The lock goes last.</summary>
    private async Task Stop()
    {
        using (_folder)
        using (_ports)
        {
            try
            {
                await StopAll(_apps);
            }
            finally
            {
                await StopAll(_servers);
            }
        }
    }
}
