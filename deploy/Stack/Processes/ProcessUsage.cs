using System.Globalization;

namespace Billing.Stack.Processes;

/// <param name="Processor">The time that a process has had so far.</param>
/// <param name="WantsTurn">One of its threads is ready to run, or waits for the disk.</param>
internal sealed record ProcessUsage(TimeSpan Processor, bool WantsTurn)
{
    private const double TicksPerSecond = 100;

    public static ProcessUsage Read(int processId)
    {
        try
        {
            var ticks = Fields($"/proc/{processId}")[11..13]
                .Sum(field => long.Parse(field, CultureInfo.InvariantCulture));
            return new(
                TimeSpan.FromSeconds(ticks / TicksPerSecond),
                Directory.GetDirectories($"/proc/{processId}/task").Any(thread => Fields(thread)[0] is "R" or "D")
            );
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // The process, or one of its threads, has just ended: that is no hang.
            return new(TimeSpan.Zero, WantsTurn: true);
        }
    }

    /// <summary>Those after the program's name, which may hold spaces. The first is the state.</summary>
    private static string[] Fields(string folder) => File.ReadAllText($"{folder}/stat").Split(") ")[^1].Split(' ');
}
