using System.Security.Cryptography;
using Billing.Cli.Commands;

namespace Billing.Cli.Simulation.Demos;

internal static class DemoCommand
{
    public static async Task<int> Run(int? port, CancellationToken stop)
    {
        var folder = DemoHistory.OpenExample();
        await using var stack = await DemoHistory.StartStack(folder, port, Console.Error.WriteLine, stop);
        await new DemoHistory(stack, folder, DemoHistory.UsualOrdinarySupplies, Console.Error).Simulate();
        await DemoOverview.Write(stack.Api, folder.Until, Console.Out);

        var password = RandomNumberGenerator.GetHexString(16, lowercase: true);
        (
            await stack.Api.Post(
                "users",
                new
                {
                    Name = "demo",
                    Role = "administrator",
                    password,
                }
            )
        ).OrThrow();
        var api = $"{stack.Running.Address}api";
        Console.WriteLine(
            $"""

            The customers and readings are made up; the rates and the PUN are the published ones. Today is {folder.Until.Iso()}.
            Console: {stack.Running.Address}
            Sign in as demo, with the password {password}

            API: {api}
            Key: {stack.Running.ApiKey}
            Try: curl -H 'X-Api-Key: {stack.Running.ApiKey}' {api}/bills/{folder.Until.Year}-000001
                 and likewise {api}/holds, /supplies or /openapi.json
            """
        );
        await Task.WhenAll(
            UpCommand.UntilStopped(stop),
            HeldRunScheduler.RunUntilStopped(stack.Api, folder.Until, Console.Error.WriteLine, stop)
        );
        return 0;
    }
}
