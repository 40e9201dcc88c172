using System.Text.Json;

namespace Billing.Cli.Simulation.Benchmarks;

/// <summary>How fast one side of the kernel benchmark priced, and what it came to.</summary>
/// <param name="PerSecond">Meter-years for each second of the process's CPU time.</param>
/// <param name="Totals">By meter and month, from the last timed round.</param>
internal sealed record KernelTiming(double PerSecond, decimal[][] Totals)
{
    public static KernelTiming Parse(string json) =>
        JsonSerializer.Deserialize<KernelTiming>(json, JsonSerializerOptions.Web)
        ?? throw new InvalidDataException("The timing is null.");
}
