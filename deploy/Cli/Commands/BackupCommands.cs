using System.CommandLine;
using Billing.Stack.Backups;

namespace Billing.Cli.Commands;

internal static class BackupCommands
{
    public static Command CreateBackup()
    {
        var data = SharedOptions.Data();
        var output = new Option<string>("--out")
        {
            Description = "The file to write. It must not exist",
            Required = true,
        };
        var command = new Command("backup", "Writes one private file with all that a running system has stored")
        {
            data,
            output,
        };
        command.SetAction((given, stop) => BackUp(given.GetRequiredValue(data), given.GetRequiredValue(output), stop));
        return command;
    }

    public static Command CreateRestore()
    {
        var file = new Argument<string>("FILE") { Description = "A backup" };
        var data = SharedOptions.Data();
        var command = new Command("restore", "Restores a backup into an empty data folder") { file, data };
        command.SetAction((given, stop) => Restore(given.GetRequiredValue(file), given.GetRequiredValue(data), stop));
        return command;
    }

    private static async Task BackUp(string dataFolder, string path, CancellationToken stop)
    {
        var manifest = await Backup.Create(dataFolder, path, Console.Error.WriteLine, stop);
        Console.WriteLine($"Backed up to {Path.GetFullPath(path)}: {Describe(manifest)}");
    }

    private static async Task Restore(string path, string dataFolder, CancellationToken stop)
    {
        var manifest = await Restoration.Run(path, dataFolder, Console.Error.WriteLine, stop);
        Console.WriteLine($"Restored into {Path.GetFullPath(dataFolder)}: {Describe(manifest)}");
        await Console.Error.WriteLineAsync(
            "If bills were issued after that one, their numbers will be given again: "
                + "start with BILLING_Run__Automatic=false until you have checked."
        );
    }

    private static string Describe(BackupManifest backup) =>
        $"as of {backup.Taken}, last bill {backup.LastBill ?? "none"}, messages to send {backup.Messages}";
}
