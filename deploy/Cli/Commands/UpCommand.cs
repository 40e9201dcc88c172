using System.CommandLine;
using Billing.Cli.Api;
using Billing.Stack;

namespace Billing.Cli.Commands;

internal static class UpCommand
{
    private const int UsualPort = 8080;

    public static Command Create()
    {
        var data = SharedOptions.Data();
        var port = SharedOptions.Port();
        var copies = SharedOptions.Copies();
        var command = new Command("up", "Runs the system for real use, until SIGINT or SIGTERM") { data, port, copies };
        command.SetAction(
            (given, stop) =>
                Run(given.GetRequiredValue(data), given.GetValue(port) ?? UsualPort, given.GetValue(copies), stop)
        );
        return command;
    }

    public static async Task UntilStopped(CancellationToken stop)
    {
        await Console.Error.WriteLineAsync("Running. Stop with Ctrl-C.");
        await Task.Delay(Timeout.Infinite, stop).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        await Console.Error.WriteLineAsync("Stopping...");
    }

    private static async Task Run(string dataFolder, int port, int copies, CancellationToken stop)
    {
        var options = new StackOptions(dataFolder)
        {
            Port = port,
            Copies = copies,
            Report = Console.Error.WriteLine,
        };
        await using var stack = await RunningStack.Start(options, stop);
        using var api = new ApiClient(stack, stop);

        await WarnOfWhatIsMissing(api);
        Console.WriteLine($"API: {stack.Address}api");
        Console.WriteLine($"Key: in {Path.GetFullPath(Path.Combine(dataFolder, "api-key"))}");
        Console.WriteLine($"Console: {stack.Address}");
        await UntilStopped(stop);
    }

    private static async Task WarnOfWhatIsMissing(ApiClient api)
    {
        try
        {
            var company = await api.Get("company");
            if (company.GetItems("missing").Count > 0)
            {
                await Console.Error.WriteLineAsync(
                    "No bill is issued until the company's name, VAT number and address are set. "
                        + "Set them in the console, under Company."
                );
            }

            var coverage = await api.Get("rates/coverage");
            foreach (var warning in coverage.GetItems("warnings"))
            {
                await Console.Error.WriteLineAsync(warning.ToString());
            }

            if (!await api.ListAll("users").AnyAsync())
            {
                await Console.Error.WriteLineAsync(
                    "There is no user yet. Open the console, and give it the key to create the first administrator."
                );
            }
        }
        catch (CommandException)
        {
            await Console.Error.WriteLineAsync(
                "The installation's key is revoked. To get a new one, delete its file and start again."
            );
        }
    }
}
