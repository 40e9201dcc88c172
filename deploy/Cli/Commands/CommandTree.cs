using System.CommandLine;
using Billing.Cli.Replaying;
using Billing.Cli.Simulation.Benchmarks;
using Billing.Cli.Simulation.Demos;
using Billing.Cli.Simulation.Drills;
using Billing.Stack.Servers;

namespace Billing.Cli.Commands;

internal static class CommandTree
{
    public static Command Root()
    {
        var port = new Option<int?>("--port")
        {
            Description = "The API's port on 127.0.0.1. Left out, it is 8080 for up and any free one for demo",
        };
        var data = new Option<string>("--data")
        {
            Description = "Where everything is stored",
            DefaultValueFactory = _ => "data",
        };
        var folder = new Argument<string>("FOLDER") { Description = "With replay.yaml, supplies.csv and inbox/" };
        var output = new Option<string>("--out") { Description = "Where bills.jsonl is written", Required = true };
        var noDocuments = new Option<bool>("--no-documents") { Description = "Leave out each bill's lines" };
        var file = new Argument<string>("FILE");
        var pod = new Option<string?>("--pod") { Description = "For a curve export whose name has no POD" };
        var json = new Option<bool>("--json") { Description = "Print one JSON object" };
        var vhost = new Option<string>("--vhost")
        {
            Description = "The virtual host in the setting Broker",
            DefaultValueFactory = _ => "/",
        };
        var copies = Count("--copies", "How many processes each service has", usual: 1, least: 1, most: 8);
        var bare = new Option<bool>("--bare");

        // The benchmark's own child process.
        var measure = Of("measure-read", "", [file, bare], (given, _) =>
            ReadBench.Measure(given.GetRequiredValue(file), given.GetValue(bare))
        );
        measure.Hidden = true;
        var alone = new Option<bool>("--alone") { Description = "Only our side, in this process" };
        var kernel = Of("measure-kernel", "", [alone], (given, stop) => KernelBench.Print(given.GetValue(alone), stop));
        kernel.Hidden = true;

        return new Command("billing", "Bills for Italian electricity suppliers")
        {
            new System.CommandLine.Help.HelpOption { Recursive = true },
            Of("demo", "Bills a made-up portfolio for 15 months, and keeps the system up", [port], (given, stop) =>
                DemoCommand.Run(given.GetValue(port), stop)
            ),
            Of("up", "Runs the system for real use, until SIGINT or SIGTERM", [data, port, copies], (given, stop) =>
                UpCommand.Run(given.GetRequiredValue(data), given.GetValue(port) ?? 8080, given.GetValue(copies), stop)
            ),
            Of("replay", "Bills a folder on a scratch stack", [folder, output, noDocuments, copies], (given, stop) =>
                ReplayCommand.Run(
                    given.GetRequiredValue(folder),
                    given.GetRequiredValue(output),
                    !given.GetValue(noDocuments),
                    given.GetValue(copies),
                    Console.Out,
                    stop
                )
            ),
            DrillCommand.Create(copies),
            Of("read", "Prints as JSON what is understood of an input file", [file, pod], (given, _) =>
                ReadCommand.Run(given.GetRequiredValue(file), given.GetValue(pod))
            ),
            QuoteCommand.Create(json),
            VerifyCommand.Create(),
            BackupCommands.Backup(data),
            BackupCommands.Restore(data),
            Of(
                "broker-definitions",
                "Prints the accounts of distributors and accounting systems, for an existing RabbitMQ to import",
                [data, vhost],
                (given, _) =>
                {
                    Console.WriteLine(
                        BrokerAccounts.DefinitionsFor(given.GetRequiredValue(data), given.GetRequiredValue(vhost))
                    );
                    return Task.FromResult(0);
                }
            ),
            BenchCommand.Create(json),
            measure,
            kernel,
            Of(
                "test",
                "Runs the tests: all, those with a NAME, or with --quick those that need no server",
                [],
                (_, _) => throw new CommandException("the tests need the source: run ./billing test in a checkout")
            ),
            Of(
                "package",
                "Builds a .tar.gz that runs without the source or .NET",
                [new Option<string>("--out") { Description = "Where it is written" }],
                (_, _) =>
                    throw new CommandException(
                        "a package is built from the source: run ./billing package --out DIR in a checkout"
                    )
            ),
        };
    }

    public static Option<int> Count(string name, string description, int usual, int least, int most)
    {
        var option = new Option<int>(name) { Description = description, DefaultValueFactory = _ => usual };
        option.Validators.Add(given =>
        {
            if (
                given.Tokens is [var token]
                && int.TryParse(token.Value, out var count)
                && (count < least || count > most)
            )
            {
                given.AddError($"{name} must be from {least} to {most}.");
            }
        });
        return option;
    }

    private static Command Of(
        string name,
        string description,
        Symbol[] inputs,
        Func<ParseResult, CancellationToken, Task<int>> run
    )
    {
        var command = new Command(name, description);
        inputs.OfType<Argument>().ToList().ForEach(command.Arguments.Add);
        inputs.OfType<Option>().ToList().ForEach(command.Options.Add);
        command.SetAction(run);
        return command;
    }
}
