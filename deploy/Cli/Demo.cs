using System.Security.Cryptography;
using Billing.Cli.Demos;

namespace Billing.Cli;

internal static class Demo
{
    public static async Task<int> Run(int? port, CancellationToken stop)
    {
        var folder = History.OpenExample();
        await using var stack = await History.StartStack(folder, port, Console.Error.WriteLine, stop);
        await new History(stack, folder, History.FullCrowd, Console.Error).Live();
        await Overview.Write(stack.Api, folder.Until, Console.Out);

        var password = RandomNumberGenerator.GetHexString(16, lowercase: true);
        (await stack.Api.Post("users", new { Name = "demo", Role = "administrator", password })).OrThrow();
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
            """);
        await Task.WhenAll(Up.UntilStopped(stop), HeldRuns.Keep(stack.Api, folder.Until, Console.Error.WriteLine, stop));
        return 0;
    }
}
