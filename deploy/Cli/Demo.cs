using Billing.Cli.Replaying;

namespace Billing.Cli;

internal static class Demo
{
    public static async Task<int> Run(int? port, CancellationToken stop)
    {
        var folder = ReplayFolder.Open(Path.Combine(AppContext.BaseDirectory, "portfolio"));
        await using var stack = await ScratchStack.Start(folder.FirstDay, folder.Settings, port, Console.Error.WriteLine, stop);
        var replay = new Replay(folder, stack, Console.Error);
        await replay.Run();
        await replay.Summarise(Console.Out, TextWriter.Null, documents: null);

        var api = $"{stack.Running.Address}api";
        Console.WriteLine(
            $"""

            The customers and readings are made up; the rates and the PUN are the published ones. Today is {folder.Until.Iso()}.
            API: {api}
            Key: {stack.Running.ApiKey}
            Try: curl -H 'X-Api-Key: {stack.Running.ApiKey}' {api}/bills/{folder.Until.Year}-000001
                 and likewise {api}/holds, /supplies or /openapi.json
            """);
        await Up.UntilStopped(stop);
        return 0;
    }
}
