using System.Diagnostics;

namespace Billing.Cli.Simulation.Benchmarks;

internal static class ChildProgram
{
    /// <summary>Runs a program to its end, and returns its standard output. An interruption ends it.</summary>
    public static async Task<string> Run(ProcessStartInfo start, CancellationToken stop)
    {
        start.RedirectStandardOutput = true;
        using var child = Process.Start(start)!;
        try
        {
            var printed = await child.StandardOutput.ReadToEndAsync(stop);
            await child.WaitForExitAsync(stop);
            return child.ExitCode == 0
                ? printed
                : throw new CommandException($"{Path.GetFileName(start.FileName)} failed with status {child.ExitCode}");
        }
        catch (OperationCanceledException)
        {
            child.Kill(entireProcessTree: true);
            await child.WaitForExitAsync(CancellationToken.None);
            throw;
        }
    }
}
