using Billing.Cli.Api;
using Billing.Platform.Hosting;
using Billing.ServiceDefaults.Hosting;
using Billing.Stack;

namespace Billing.Cli.Commands;

internal static class UpCommand
{
    public static async Task<int> Run(string data, int port, int copies, CancellationToken stop)
    {
        await using var stack = await RunningStack.Start(
            new StackOptions(data)
            {
                Port = port,
                Copies = copies,
                Report = Console.Error.WriteLine,
            },
            stop
        );
        using var api = new ApiClient(stack, stop);

        var supplier = new ConfigurationBuilder().AddBillingSettings(data).Build().Read<SupplierSettings>("Supplier");
        if (supplier.Vat == SupplierSettings.ExampleVat)
        {
            await Console.Error.WriteLineAsync(
                $"The supplier is still the made-up {supplier.Name}, so your own meter flows will be refused: set Supplier in {Path.Combine(data, "settings.json")}."
            );
        }

        await Advise(api);
        Console.WriteLine($"API: {stack.Address}api");
        Console.WriteLine($"Key: in {Path.GetFullPath(Path.Combine(data, "api-key"))}");
        Console.WriteLine($"Console: {stack.Address}");
        await UntilStopped(stop);
        return 0;
    }

    public static async Task UntilStopped(CancellationToken stop)
    {
        await Console.Error.WriteLineAsync("Running. Stop with Ctrl-C.");
        await Task.Delay(Timeout.Infinite, stop).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        await Console.Error.WriteLineAsync("Stopping...");
    }

    private static async Task Advise(ApiClient api)
    {
        try
        {
            foreach (var warning in (await api.Get("rates/coverage"))["warnings"]!.AsArray())
            {
                await Console.Error.WriteLineAsync(warning!.ToString());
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
