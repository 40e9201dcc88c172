using System.Diagnostics;
using Billing.Stack.Data;

namespace Billing.Stack.Processes;

/// <summary>
/// Runs a command that cannot outlive this process, and that no signal from the terminal reaches.
/// The kernel ties a child to the thread that started it, which is why these methods block until the child has ended.
/// </summary>
internal static class ChildProcess
{
    /// <summary>Refuses to go on if the supervisor died before the tie was made, and merges the two outputs.</summary>
    private const string Prologue = """[ "$PPID" = "$0" ] && exec "$@" 2>&1""";

    private static readonly TimeSpan TimeToFollow = TimeSpan.FromMilliseconds(300);
    private static readonly TimeSpan TimeToDie = TimeSpan.FromSeconds(5);

    /// <summary>Returns the exit status, or throws once <paramref name="stop"/> has stopped the process.</summary>
    public static int Run(ProcessCommand command, LogFile log, Action<int> started, CancellationToken stop)
    {
        stop.ThrowIfCancellationRequested();
        using var process = Process.Start(BuildStartInfo(command))
            ?? throw new InvalidOperationException($"{command.Program} did not start.");
        using var standardOutput = process.StandardOutput;
        using var standardError = process.StandardError;
        started(process.Id);
        var output = Task.WhenAll(Copy(standardOutput, log), Copy(standardError, log));
        Feed(process, command.Input);

        using (var deadline = new CancellationTokenSource())
        using (deadline.Token.Register(() => Signals.Send(process.Id, Signal.Kill)))
        using (stop.Register(() => AskToStop(process, command, deadline)))
        {
            process.WaitForExit();
        }

        // The output ends when the last descendant has gone.
        Signals.SendToGroup(process.Id, Signal.Kill);
        if (!output.Wait(TimeToFollow, CancellationToken.None))
        {
            Survivors.Kill(process);
            output.Wait(TimeToDie, CancellationToken.None);
        }

        stop.ThrowIfCancellationRequested();
        return process.ExitCode;
    }

    /// <summary>Runs a step that has to succeed.</summary>
    public static void Complete(string step, ProcessCommand command, LogFile log, CancellationToken stop)
    {
        var status = Run(command, log, _ => { }, stop);
        if (status != 0)
        {
            throw new StackException($"{step} ended with exit status {status}");
        }
    }

    /// <summary>
    /// Each program in the chain replaces itself with the next, so the id of the process is the command's own.
    /// </summary>
    private static ProcessStartInfo BuildStartInfo(ProcessCommand command)
    {
        string[] asUser = command.User is { } user ? ["--reuid", user, "--regid", user, "--init-groups"] : [];
        string[] chain =
        [
            "setpriv",
            .. asUser,
            "--pdeathsig",
            NameOf(command.OrphanSignal),
            "sh",
            "-c",
            Prologue,
            $"{Environment.ProcessId}",
            command.Program,
            .. command.Arguments,
        ];
        var start = new ProcessStartInfo("setsid", chain)
        {
            WorkingDirectory = command.Folder,
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        start.Environment.Clear();
        start.Environment["PATH"] = ProcessCommand.SearchPath;
        foreach (var (name, value) in command.Environment)
        {
            start.Environment[name] = value;
        }

        return start;
    }

    private static string NameOf(Signal signal) =>
        signal switch
        {
            Signal.Interrupt => "INT",
            Signal.Quit => "QUIT",
            Signal.Terminate => "TERM",
            Signal.Kill => "KILL",
        };

    private static void AskToStop(Process process, ProcessCommand command, CancellationTokenSource deadline)
    {
        Signals.Send(process.Id, command.StopSignal);
        deadline.CancelAfter(command.Grace);
    }

    private static void Feed(Process process, string input)
    {
        try
        {
            using var writer = process.StandardInput;
            writer.Write(input);
        }
        catch (IOException)
        {
            // The process has already ended, and its exit status tells why.
        }
    }

    private static async Task Copy(StreamReader output, LogFile log)
    {
        while (await output.ReadLineAsync().ConfigureAwait(false) is { } line)
        {
            log.Append(line);
        }
    }
}
