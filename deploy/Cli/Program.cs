using System.CommandLine;
using System.Runtime.InteropServices;
using Billing.Cli;
using Billing.Cli.Commands;
using Billing.Platform.Hosting;
using Billing.Stack;

// A signal only asks: the command then stops its processes in order, however long that takes.
using var stop = new CancellationTokenSource();
using var interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, Stop);
using var terminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, Stop);
using var hangUp = PosixSignalRegistration.Create(PosixSignal.SIGHUP, Stop);

try
{
    var invocation = new InvocationConfiguration
    {
        EnableDefaultExceptionHandler = false,
        ProcessTerminationTimeout = null,
    };
    return await CommandTree.Build().Parse(args).InvokeAsync(invocation, stop.Token);
}
catch (Exception error) when (IsExpected(error))
{
    var cause = stop.IsCancellationRequested ? "interrupted" : error.Message;
    await Console.Error.WriteLineAsync($"billing: {cause}");
    return 1;
}

static bool IsExpected(Exception error) =>
    error
        is CommandException
            or StackException
            or SettingException
            or IOException
            or UnauthorizedAccessException
            or OperationCanceledException;

void Stop(PosixSignalContext signal)
{
    signal.Cancel = true;
    stop.Cancel();
}
