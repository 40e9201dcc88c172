using System.CommandLine;
using System.Security.Cryptography;
using Billing.Cli.Commands;
using Billing.Stack;

namespace Billing.Cli.Simulation.Demos;

internal static class DemoCommand
{
    private const int PasswordLength = 16;

    public static Command Create()
    {
        var port = SharedOptions.Port();
        var command = new Command("demo", "Bills a made-up portfolio for 15 months, and keeps the system up") { port };
        command.SetAction((given, stop) => Run(given.GetValue(port), stop));
        return command;
    }

    private static async Task Run(int? port, CancellationToken stop)
    {
        var example = DemoHistory.OpenExample();
        await using var stack = await DemoHistory.StartStack(port, Console.Error.WriteLine, stop);
        await new DemoHistory(stack, example, DemoHistory.UsualOrdinarySupplies, Console.Error).Simulate();
        await DemoOverview.Write(stack.Api, example.Until, Console.Out);

        var password = RandomNumberGenerator.GetHexString(PasswordLength, lowercase: true);
        var user = new
        {
            Name = "demo",
            Role = "administrator",
            password,
        };
        (await stack.Api.Post("users", user)).OrThrow();
        Console.WriteLine(FormatWelcome(stack.Running, example.Until, password));

        await Task.WhenAll(
            UpCommand.UntilStopped(stop),
            HeldRunScheduler.RunUntilStopped(stack.Api, example.Until, Console.Error.WriteLine, stop)
        );
    }

    private static string FormatWelcome(RunningStack stack, LocalDate today, string password)
    {
        const string Origin = "The customers and readings are made up; the rates and the PUN are the published ones.";
        var api = $"{stack.Address}api";
        return $"""

            {Origin} Today is {today.Iso()}.
            Console: {stack.Address}
            Sign in as demo, with the password {password}

            API: {api}
            Key: {stack.ApiKey}
            Try: curl -H 'X-Api-Key: {stack.ApiKey}' {api}/bills/{today.Year}-000001
                 and likewise {api}/holds, /supplies or /openapi.json
            """;
    }
}
