using System.Diagnostics;

namespace Billing.Cli.Simulation.Benchmarks;

/// <summary>Runs the programs that a benchmark measures in a process of their own.</summary>
internal static class ChildProgram
{
    /// <summary>This very program, with other arguments.</summary>
    public static ProcessStartInfo ThisProgram(params IEnumerable<string> arguments)
    {
        var host = Environment.ProcessPath ?? throw new InvalidOperationException("This process has no path.");
        var assembly = typeof(ChildProgram).Assembly;

        // In a package, the process is the command's own launcher. Otherwise it is dotnet.
        var isOwnLauncher = Path.GetFileName(host) == assembly.GetName().Name;
        return new ProcessStartInfo(host, isOwnLauncher ? arguments : arguments.Prepend(assembly.Location));
    }

    /// <summary>Starts a program whose standard output is to be read.</summary>
    public static Process Start(ProcessStartInfo start)
    {
        start.RedirectStandardOutput = true;
        return Process.Start(start) ?? throw new InvalidOperationException($"{start.FileName} did not start.");
    }

    /// <summary>Runs a program to its end, and returns its standard output. An interruption ends it.</summary>
    public static async Task<string> Run(ProcessStartInfo start, CancellationToken stop)
    {
        using var child = Start(start);
        try
        {
            var printed = await child.StandardOutput.ReadToEndAsync(stop);
            await child.WaitForExitAsync(stop);
            if (child.ExitCode != 0)
            {
                throw new CommandException($"{Path.GetFileName(start.FileName)} failed with status {child.ExitCode}");
            }

            return printed;
        }
        catch (OperationCanceledException)
        {
            child.Kill(entireProcessTree: true);
            await child.WaitForExitAsync(CancellationToken.None);
            throw;
        }
    }
}
