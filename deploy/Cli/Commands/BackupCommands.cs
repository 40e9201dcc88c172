using System.CommandLine;
using Billing.Stack.Backups;

namespace Billing.Cli.Commands;

internal static class BackupCommands
{
    public static Command Backup(Option<string> data)
    {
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
        command.SetAction(
            async (given, stop) =>
            {
                var made = await Billing.Stack.Backups.Backup.Create(
                    given.GetRequiredValue(data),
                    given.GetRequiredValue(output),
                    Console.Error.WriteLine,
                    stop
                );
                Console.WriteLine($"Backed up to {Path.GetFullPath(given.GetRequiredValue(output))}: {Describe(made)}");
            }
        );
        return command;
    }

    public static Command Restore(Option<string> data)
    {
        var file = new Argument<string>("FILE") { Description = "A backup" };
        var command = new Command("restore", "Restores a backup into an empty data folder") { file, data };
        command.SetAction(
            async (given, stop) =>
            {
                var made = await Restoration.Run(
                    given.GetRequiredValue(file),
                    given.GetRequiredValue(data),
                    Console.Error.WriteLine,
                    stop
                );
                Console.WriteLine($"Restored into {Path.GetFullPath(given.GetRequiredValue(data))}: {Describe(made)}");
                await Console.Error.WriteLineAsync(
                    "If bills were issued after that one, their numbers will be given again: start with BILLING_Run__Automatic=false until you have checked."
                );
            }
        );
        return command;
    }

    private static string Describe(BackupManifest backup) =>
        $"as of {backup.Taken}, last bill {backup.LastBill ?? "none"}, messages to send {backup.Messages}";
}
