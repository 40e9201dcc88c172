using System.CommandLine;
using System.Runtime.InteropServices;
using Billing.Cli;
using Billing.Cli.Commands;
using Billing.Stack;

// A signal only asks: the command then stops its processes in order, however long that takes.
using var stop = new CancellationTokenSource();
using var interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, Stop);
using var terminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, Stop);
using var hangUp = PosixSignalRegistration.Create(PosixSignal.SIGHUP, Stop);

try
{
    return await CommandTree
        .Root()
        .Parse(args)
        .InvokeAsync(
            new InvocationConfiguration { EnableDefaultExceptionHandler = false, ProcessTerminationTimeout = null },
            stop.Token
        );
}
catch (Exception e)
    when (e
            is CommandException
                or StackException
                or IOException
                or UnauthorizedAccessException
                or OperationCanceledException
    )
{
    await Console.Error.WriteLineAsync($"billing: {(stop.IsCancellationRequested ? "interrupted" : e.Message)}");
    return 1;
}

void Stop(PosixSignalContext signal)
{
    signal.Cancel = true;
    stop.Cancel();
}
