using System.CommandLine;
using System.Text.Json;
using Billing.Cli.Commands;

namespace Billing.Cli.Simulation.Benchmarks;

/// <summary>Runs the benchmarks one after another, each on a system of its own.</summary>
internal static class BenchCommand
{
    private const int FewestSupplies = 100;
    private const int MostSupplies = 999_999;

    private static readonly OrderedDictionary<string, Benchmark> Parts = new()
    {
        ["cycle"] = CycleBench.Run,
        ["tenth"] = CycleBench.RunTenth,
        ["kernel"] = (_, results, stop) => KernelBench.Run(results, stop),
        ["replay"] = ReplayBench.Run,
        ["months"] = MonthsBench.Run,
        ["reading"] = (_, results, stop) => ReadBench.Run(results, stop),
        ["documents"] = (supplies, results, stop) => DocumentBench.Run(supplies / 20, results, stop),
        ["movements"] = MovementsBench.Run,
    };

    /// <summary>Measures on a portfolio of so many supplies, and adds its figures to the results.</summary>
    private delegate Task Benchmark(int supplies, IDictionary<string, double> results, CancellationToken stop);

    public static Command Create()
    {
        var json = SharedOptions.Json();
        var supplies = new Option<int>("--supplies")
        {
            Description = "The size of the portfolio",
            DefaultValueFactory = _ => 100_000,
        };
        var only = new Option<string[]>("--only")
        {
            Description = "The parts to run",
            AllowMultipleArgumentsPerToken = true,
        };
        only.AcceptOnlyFromAmong([.. Parts.Keys]);

        var command = new Command("bench", "Runs the benchmarks, each beside its baseline") { json, supplies, only };
        command.SetAction(
            async (given, stop) =>
            {
                var results = await Measure(given.GetValue(supplies), ChooseParts(given.GetValue(only)), stop);
                Console.WriteLine(given.GetValue(json) ? JsonSerializer.Serialize(results) : FormatTable(results));
            }
        );
        return command;
    }

    /// <returns>In the order of <see cref="Parts"/>. All of them, if none is named.</returns>
    private static IEnumerable<string> ChooseParts(string[]? named) =>
        named is null or [] ? Parts.Keys : Parts.Keys.Intersect(named);

    private static async Task<OrderedDictionary<string, double>> Measure(
        int supplies,
        IEnumerable<string> parts,
        CancellationToken stop
    )
    {
        if (supplies is < FewestSupplies or > MostSupplies)
        {
            throw new CommandException($"--supplies must be from {FewestSupplies} to {MostSupplies}");
        }

        var results = new OrderedDictionary<string, double> { ["supplies"] = supplies };
        foreach (var part in parts)
        {
            await Console.Error.WriteLineAsync($"Measuring: {part}...");
            await Parts[part](supplies, results, stop);
        }

        return results;
    }

    private static string FormatTable(OrderedDictionary<string, double> results) =>
        string.Join('\n', results.Select(result => $"{result.Key, -48}{result.Value, 10}"));
}
