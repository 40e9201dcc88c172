using System.Globalization;
using System.Text.Json;
using Billing.Stack;

namespace Billing.Cli.Simulation.Benchmarks;

/// <summary>What a stack's processes have used, as Linux counts it.</summary>
internal static class StackUsage
{
    private const double TicksPerSecond = 100;

    /// <summary>With their children, living or dead: PostgreSQL has one for each connection.</summary>
    public static Dictionary<string, double> CpuSeconds(RunningStack stack) =>
        Apps(stack)
            .Concat(["PostgreSQL", "RabbitMQ"])
            .ToDictionary(KeyOf, name => Ticks($"{stack.ProcessIdOf(name)}") / TicksPerSecond);

    public static Dictionary<string, double> PeakMegabytes(RunningStack stack) =>
        Apps(stack)
            .ToDictionary(KeyOf, name =>
                Math.Round(
                    Number(
                        File.ReadLines($"/proc/{stack.ProcessIdOf(name)}/status")
                            .First(line => line.StartsWith("VmHWM", StringComparison.Ordinal))
                            .Split()[^2]
                    )
                        * 1024
                        / 1e6
                )
            );

    public static async Task<long> DatabaseBytes(RunningStack stack, CancellationToken stop)
    {
        await using var source = Npgsql.NpgsqlDataSource.Create(stack.Database);
        await using var command = source.CreateCommand("select pg_database_size(current_database())");
        return (long)(await command.ExecuteScalarAsync(stop))!;
    }

    private static IEnumerable<string> Apps(RunningStack stack) => stack.Services.Keys.Append("Gateway");

    private static string KeyOf(string name) =>
        name is "PostgreSQL" or "RabbitMQ"
            ? name.ToLowerInvariant()
            : JsonNamingPolicy.SnakeCaseLower.ConvertName(name);

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    private static double Ticks(string process) =>
        Directory
            .EnumerateDirectories("/proc")
            .Select(Path.GetFileName)
            .OfType<string>()
            .Where(id => id.All(char.IsAsciiDigit))
            .Select(id => (Id: id, Fields: Stat(id)))
            .Where(each => each.Fields.Length > 14 && (each.Id == process || each.Fields[1] == process))
            .Sum(each => each.Fields[11..15].Sum(Number));

    /// <returns>The fields that follow the program's name. None for a process that has just ended.</returns>
    private static string[] Stat(string process)
    {
        try
        {
            return File.ReadAllText($"/proc/{process}/stat").Split(") ")[^1].Split(' ');
        }
        catch (IOException)
        {
            return [];
        }
    }
}
