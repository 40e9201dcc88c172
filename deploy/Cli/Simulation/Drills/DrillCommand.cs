using System.CommandLine;
using Billing.Cli.Commands;
using Billing.Cli.Replaying;
using Billing.Stack;

namespace Billing.Cli.Simulation.Drills;

/// <summary>Replays a folder in peace and then under fire, and compares what the two came to.</summary>
internal static class DrillCommand
{
    private const int MostShown = 30;

    public static Command Create(Option<int> copies)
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
        var kills = CommandTree.Count("--kills", "How often each process is killed", usual: 1, least: 0, most: 100);
        var supplies = CommandTree.Count(
            "--supplies",
            "The size of the made-up portfolio",
            usual: 450,
            least: 1,
            most: 100_000
        );
        var disorder = new Option<bool>("--disorder") { Description = "Deliver every message twice and out of order" };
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
            async (given, stop) =>
            {
                using var scratch = new ScratchFolder();
                var replayed = ReplayFolder.Open(
                    given.GetValue(folder)
                        ?? DrillPortfolio.Write(Path.Combine(scratch.Path, "portfolio"), given.GetValue(supplies))
                );
                var trouble = new Disturbance(
                    given.GetValue(seed),
                    given.GetValue(copies),
                    given.GetValue(kills),
                    given.GetValue(disorder)
                );
                var calm = await Try("undisturbed", Disturbance.None);
                return Report(trouble, calm, await Try("disturbed", trouble), Console.Out);

                Task<DrillReplay> Try(string name, Disturbance trouble)
                {
                    Console.Error.WriteLine($"The {name} replay:");
                    return DrillReplay.Perform(
                        replayed,
                        trouble,
                        Path.Combine(given.GetValue(output) ?? scratch.Path, name),
                        given.GetValue(documents),
                        Console.Error,
                        stop
                    );
                }
            }
        );
        return command;
    }

    /// <returns>The exit status.</returns>
    public static int Report(Disturbance trouble, DrillReplay calm, DrillReplay troubled, TextWriter report)
    {
        report.WriteLine($"Undisturbed: {calm.Outcome.Summary}, in {calm.Took.TotalSeconds:F0} s");
        report.WriteLine($"Disturbed: {troubled.Outcome.Summary}, in {troubled.Took.TotalSeconds:F0} s");
        report.WriteLine($"Seed: {trouble.Seed}. Copies of each service: {trouble.Copies}");
        report.WriteLine(
            $"Kills: {troubled.Killed.Count}{string.Concat(troubled.Killed.Order(StringComparer.Ordinal).CountBy(name => name).Select(each => $", {each.Key} {each.Value}"))}"
        );
        if (troubled.Deliveries is { } deliveries)
        {
            report.WriteLine(
                $"Messages: {troubled.Handled} handled, {deliveries.Repeated} delivered at least twice, {deliveries.Overtaken} overtaken by a younger one"
            );
        }

        List<string> faults =
        [
            .. calm.Faults.Select(fault => $"undisturbed: {fault}"),
            .. troubled.Faults,
            .. troubled.Outcome.DifferencesFrom(calm.Outcome),
        ];
        faults.Take(MostShown).ToList().ForEach(fault => report.WriteLine($"  {fault}"));
        report.WriteLine(
            faults.Count == 0
                ? "Passed: nothing differs, and the numbers have no gap or repeat"
                : $"Failed: {faults.Count} differences or faults"
        );
        return faults.Count == 0 ? 0 : 1;
    }
}
