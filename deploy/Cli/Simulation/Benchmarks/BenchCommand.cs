using System.CommandLine;
using System.Text.Json;

namespace Billing.Cli.Simulation.Benchmarks;

/// <summary>Runs the benchmarks one after another, each on a system of its own.</summary>
internal static class BenchCommand
{
    private static readonly OrderedDictionary<
        string,
        Func<int, IDictionary<string, double>, CancellationToken, Task>
    > Parts = new()
    {
        ["cycle"] = CycleBench.Run,
        ["tenth"] = CycleBench.RunTenth,
        ["kernel"] = (_, results, stop) => KernelBench.Run(results, stop),
        ["replay"] = ReplayBench.Run,
        ["months"] = MonthsBench.Run,
        ["reading"] = (_, results, stop) => ReadBench.Run(results, stop),
        ["documents"] = (supplies, results, stop) => DocumentBench.Run(supplies / 20, results, stop),
    };

    public static Command Create(Option<bool> json)
    {
        var supplies = new Option<int>("--supplies")
        {
            Description = "The size of the portfolio",
            DefaultValueFactory = _ => 100_000,
        };
        var only = new Option<string[]>("--only")
        {
            Description = "The parts to run",
            AllowMultipleArgumentsPerToken = true,
        }.AcceptOnlyFromAmong([.. Parts.Keys]);
        var command = new Command("bench", "Runs the benchmarks, each beside its baseline") { json, supplies, only };
        command.SetAction(
            (given, stop) =>
                Run(
                    given.GetValue(supplies),
                    given.GetValue(only) is [_, ..] some ? some : Parts.Keys,
                    given.GetValue(json),
                    stop
                )
        );
        return command;
    }

    private static async Task Run(int supplies, IEnumerable<string> wanted, bool json, CancellationToken stop)
    {
        if (supplies is < 100 or > 999_999)
        {
            throw new CommandException("--supplies must be from 100 to 999999");
        }

        var results = new OrderedDictionary<string, double> { ["supplies"] = supplies };
        foreach (var part in Parts.Keys.Intersect(wanted))
        {
            await Console.Error.WriteLineAsync($"Measuring: {part}...");
            await Parts[part](supplies, results, stop);
        }

        Console.WriteLine(
            json
                ? JsonSerializer.Serialize(results)
                : string.Join('\n', results.Select(result => $"{result.Key, -48}{result.Value, 10}"))
        );
    }
}
