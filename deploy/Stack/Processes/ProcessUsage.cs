using System.Globalization;

namespace Billing.Stack.Processes;

/// <summary>How busy a process is, as Linux counts it.</summary>
/// <param name="Processor">The time that a process has had so far.</param>
/// <param name="WantsTurn">One of its threads is ready to run, or waits for the disk.</param>
internal sealed record ProcessUsage(TimeSpan Processor, bool WantsTurn)
{
    private const double TicksPerSecond = 100;

    // Places in a stat file, counted from the field after the program's name.
    private const int StateField = 0;
    private static readonly Range OwnTicksFields = 11..13;

    public static ProcessUsage Read(int processId)
    {
        try
        {
            var ticks = ReadStat($"/proc/{processId}")[OwnTicksFields]
                .Sum(field => long.Parse(field, CultureInfo.InvariantCulture));
            var wantsTurn = Directory.GetDirectories($"/proc/{processId}/task").Any(IsRunnableOrWaitsForDisk);
            return new(TimeSpan.FromSeconds(ticks / TicksPerSecond), wantsTurn);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // The process, or one of its threads, has just ended: that is no hang.
            return new(TimeSpan.Zero, WantsTurn: true);
        }
    }

    private static bool IsRunnableOrWaitsForDisk(string thread) => ReadStat(thread)[StateField] is "R" or "D";

    /// <summary>The fields after the program's name, which may hold spaces.</summary>
    private static string[] ReadStat(string folder) => File.ReadAllText($"{folder}/stat").Split(") ")[^1].Split(' ');
}
