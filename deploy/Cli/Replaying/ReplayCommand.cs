using System.CommandLine;
using Billing.Cli.Commands;

namespace Billing.Cli.Replaying;

internal static class ReplayCommand
{
    public static Command Create()
    {
        var folder = new Argument<string>("FOLDER") { Description = "With replay.yaml, supplies.csv and inbox/" };
        var output = new Option<string>("--out") { Description = "Where bills.jsonl is written", Required = true };
        var noDocuments = new Option<bool>("--no-documents") { Description = "Leave out each bill's lines" };
        var copies = SharedOptions.Copies();
        var command = new Command("replay", "Bills a folder on a scratch stack")
        {
            folder,
            output,
            noDocuments,
            copies,
        };
        command.SetAction(
            (given, stop) =>
                Run(
                    given.GetRequiredValue(folder),
                    given.GetRequiredValue(output),
                    withDocuments: !given.GetValue(noDocuments),
                    given.GetValue(copies),
                    Console.Out,
                    stop
                )
        );
        return command;
    }

    /// <returns>The exit status.</returns>
    public static async Task<int> Run(
        string path,
        string output,
        bool withDocuments,
        int copies,
        TextWriter summary,
        CancellationToken stop
    )
    {
        var folder = ReplayFolder.Open(path);
        var bills = Path.Combine(Directory.CreateDirectory(output).FullName, "bills.jsonl");
        var unfinishedBills = $"{bills}.part";

        // A replay that fails must not leave an earlier one's bills, or half of its own, to be taken for its result.
        File.Delete(bills);
        await using var stack = await Replay.StartStack(
            folder,
            options => options with { Copies = copies, Report = Console.Error.WriteLine },
            stop
        );
        var replay = new Replay(folder, stack, Console.Error);
        try
        {
            await replay.Run();
            await using var writer = File.CreateText(unfinishedBills);
            await replay.Summarise(summary, writer, withDocuments ? output : null);
        }
        catch (CommandException failure)
        {
            var logs = Path.Combine(output, "logs");
            stack.CopyLogsTo(logs);
            throw new CommandException($"{failure.Message}. The logs are in {logs}");
        }

        File.Move(unfinishedBills, bills);
        return replay.Refusals == 0 ? 0 : 1;
    }
}
