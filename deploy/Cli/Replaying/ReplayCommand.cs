namespace Billing.Cli.Replaying;

internal static class ReplayCommand
{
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
            await using var writer = File.CreateText($"{bills}.part");
            await replay.Summarise(summary, writer, withDocuments ? output : null);
        }
        catch (CommandException failure)
        {
            stack.CopyLogsTo(Path.Combine(output, "logs"));
            throw new CommandException($"{failure.Message}. The logs are in {Path.Combine(output, "logs")}");
        }

        File.Move($"{bills}.part", bills);
        return replay.Refusals == 0 ? 0 : 1;
    }
}
