using System.Diagnostics;
using System.IO.Pipes;

namespace Billing.Stack.Processes;

/// <summary>
/// Descendants that outlive a child and have left its process group, known by the output pipe that only they still
/// write to. A busy PostgreSQL backend is one: it would finish its statement first, and keep a new server from starting
/// until then.
/// </summary>
internal static class Survivors
{
    public static void Kill(Process ended)
    {
        var output = ((PipeStream)ended.StandardOutput.BaseStream).SafePipeHandle.DangerousGetHandle();
        if (TargetOf($"/proc/self/fd/{output}") is not { } pipe)
        {
            return;
        }

        foreach (var folder in Directory.EnumerateDirectories("/proc"))
        {
            if (int.TryParse(Path.GetFileName(folder), out var id) && TargetOf($"{folder}/fd/1") == pipe)
            {
                Signals.Send(id, Signal.Kill);
            }
        }
    }

    /// <summary>Null for a process that has gone, or that this user may not inspect.</summary>
    private static string? TargetOf(string link)
    {
        try
        {
            return new FileInfo(link).LinkTarget;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }
}
