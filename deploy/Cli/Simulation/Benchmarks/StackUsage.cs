using System.Globalization;
using System.Text.Json;
using Billing.Stack;
using Npgsql;

namespace Billing.Cli.Simulation.Benchmarks;

/// <summary>What a stack's processes have used, as Linux counts it.</summary>
internal static class StackUsage
{
    private const double TicksPerSecond = 100;

    // Places in a stat file, counted from the field after the program's name. The ticks are the process's own, and
    // those of its children that have ended.
    private const int ParentField = 1;
    private static readonly Range TickFields = 11..15;

    private static readonly string[] Servers = ["PostgreSQL", "RabbitMQ"];

    /// <summary>With their children, living or dead: PostgreSQL has one for each connection.</summary>
    public static Dictionary<string, double> CpuSeconds(RunningStack stack) =>
        Apps(stack)
            .Concat(Servers)
            .ToDictionary(ToResultKey, name => CountTicksWithChildren($"{stack.ProcessIdOf(name)}") / TicksPerSecond);

    public static Dictionary<string, double> PeakMegabytes(RunningStack stack) =>
        Apps(stack).ToDictionary(ToResultKey, name => ReadPeakMegabytes($"{stack.ProcessIdOf(name)}"));

    public static async Task<long> DatabaseBytes(RunningStack stack, CancellationToken stop)
    {
        await using var source = NpgsqlDataSource.Create(stack.Database);
        await using var command = source.CreateCommand("select pg_database_size(current_database())");
        return await command.ExecuteScalarAsync(stop) as long?
            ?? throw new InvalidOperationException("The database gave no size.");
    }

    private static IEnumerable<string> Apps(RunningStack stack) => stack.Services.Keys.Append("Gateway");

    private static string ToResultKey(string name) =>
        Servers.Contains(name) ? name.ToLowerInvariant() : JsonNamingPolicy.SnakeCaseLower.ConvertName(name);

    private static double ParseNumber(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    private static double ReadPeakMegabytes(string processId)
    {
        // Such as "VmHWM:    123456 kB".
        var line = File.ReadLines($"/proc/{processId}/status")
            .First(line => line.StartsWith("VmHWM", StringComparison.Ordinal));
        var kibibytes = ParseNumber(line.Split()[^2]);
        return Math.Round(kibibytes * 1024 / 1e6);
    }

    private static double CountTicksWithChildren(string processId)
    {
        var ticks = 0.0;
        foreach (var id in ListProcessIds())
        {
            var fields = ReadStat(id);
            var isWhole = fields.Length >= TickFields.End.Value;
            if (isWhole && (id == processId || fields[ParentField] == processId))
            {
                ticks += fields[TickFields].Sum(ParseNumber);
            }
        }

        return ticks;
    }

    private static IEnumerable<string> ListProcessIds() =>
        Directory
            .EnumerateDirectories("/proc")
            .Select(folder => Path.GetFileName(folder))
            .Where(name => name.All(char.IsAsciiDigit));

    /// <returns>The fields that follow the program's name. None for a process that has just ended.</returns>
    private static string[] ReadStat(string processId)
    {
        try
        {
            return File.ReadAllText($"/proc/{processId}/stat").Split(") ")[^1].Split(' ');
        }
        catch (IOException)
        {
            return [];
        }
    }
}
