using System.CommandLine;
using Billing.Cli.Commands;
using Billing.Cli.Replaying;
using Billing.Stack;

namespace Billing.Cli.Simulation.Drills;

/// <summary>Replays a folder undisturbed and then while its processes are killed, and compares the results.</summary>
internal static class DrillCommand
{
    private const int MostFaultsShown = 30;

    public static Command Create()
    {
        var folder = new Argument<string?>("FOLDER")
        {
            Description = "A replay's folder. Left out, it is a made-up portfolio",
            Arity = ArgumentArity.ZeroOrOne,
        };
        var seed = new Option<int>("--seed")
        {
            Description = "Gives the moments of the kills, and the messages' delays",
            DefaultValueFactory = _ => 1,
        };
        var copies = SharedOptions.Copies();
        var kills = SharedOptions.Count("--kills", "How often each process is killed", usual: 1, least: 0, most: 100);
        var disorder = new Option<bool>("--disorder") { Description = "Deliver every message twice and out of order" };
        var supplies = SharedOptions.Count(
            "--supplies",
            "The size of the made-up portfolio",
            usual: 450,
            least: 1,
            most: 100_000
        );
        var documents = new Option<bool>("--documents")
        {
            Description = "Also download the documents, and compare their names and each bill's lines",
        };
        var output = new Option<string?>("--out") { Description = "Where both replays' results and logs are kept" };
        var command = new Command(
            "drill",
            "Kills every process during a replay, and compares the bills with an undisturbed one's"
        )
        {
            folder,
            seed,
            copies,
            kills,
            disorder,
            supplies,
            documents,
            output,
        };
        command.SetAction(
            (given, stop) =>
            {
                var disturbance = new Disturbance(
                    given.GetValue(seed),
                    given.GetValue(copies),
                    given.GetValue(kills),
                    given.GetValue(disorder)
                );
                return Run(
                    given.GetValue(folder),
                    given.GetValue(supplies),
                    disturbance,
                    given.GetValue(output),
                    given.GetValue(documents),
                    stop
                );
            }
        );
        return command;
    }

    /// <returns>The exit status.</returns>
    public static int Report(Disturbance disturbance, DrillReplay undisturbed, DrillReplay disturbed, TextWriter report)
    {
        var killsByProcess = disturbed
            .Killed.Order(StringComparer.Ordinal)
            .CountBy(process => process)
            .Select(kills => $", {kills.Key} {kills.Value}");
        report.WriteLine($"Undisturbed: {undisturbed.Outcome.Summary}, in {undisturbed.Took.TotalSeconds:F0} s");
        report.WriteLine($"Disturbed: {disturbed.Outcome.Summary}, in {disturbed.Took.TotalSeconds:F0} s");
        report.WriteLine($"Seed: {disturbance.Seed}. Copies of each service: {disturbance.Copies}");
        report.WriteLine($"Kills: {disturbed.Killed.Count}{string.Concat(killsByProcess)}");
        if (disturbed.Deliveries is { } deliveries)
        {
            report.WriteLine(
                $"Messages: {disturbed.Handled} handled, {deliveries.Repeated} delivered at least twice, "
                    + $"{deliveries.Overtaken} overtaken by a younger one"
            );
        }

        List<string> faults =
        [
            .. undisturbed.Faults.Select(fault => $"undisturbed: {fault}"),
            .. disturbed.Faults,
            .. disturbed.Outcome.DifferencesFrom(undisturbed.Outcome),
        ];
        if (faults.Count == 0)
        {
            report.WriteLine("Passed: nothing differs, and the numbers have no gap or repeat");
            return 0;
        }

        foreach (var fault in faults.Take(MostFaultsShown))
        {
            report.WriteLine($"  {fault}");
        }

        report.WriteLine($"Failed: {faults.Count} differences or faults");
        return 1;
    }

    /// <param name="path">Null makes up a portfolio of so many supplies.</param>
    private static async Task<int> Run(
        string? path,
        int supplies,
        Disturbance disturbance,
        string? output,
        bool withDocuments,
        CancellationToken stop
    )
    {
        using var scratch = new ScratchFolder();
        var folder = ReplayFolder.Open(path ?? DrillPortfolio.Write(Path.Combine(scratch.Path, "portfolio"), supplies));
        var undisturbed = await Perform("undisturbed", Disturbance.None);
        var disturbed = await Perform("disturbed", disturbance);
        return Report(disturbance, undisturbed, disturbed, Console.Out);

        Task<DrillReplay> Perform(string name, Disturbance applied)
        {
            Console.Error.WriteLine($"The {name} replay:");
            var results = Path.Combine(output ?? scratch.Path, name);
            return DrillReplay.Perform(folder, applied, results, withDocuments, Console.Error, stop);
        }
    }
}
