using Billing.Cli.Api;

namespace Billing.Cli.Simulation.Demos;

/// <summary>Hands the demo's files to the API, and fails if one is not taken as the story has it.</summary>
/// <param name="folder">Where they are written first.</param>
internal sealed class DemoUploader(ApiClient api, string folder)
{
    public string Folder => folder;

    /// <param name="badRows">How many rows are meant to be refused.</param>
    public async Task Deliver(IEnumerable<string> paths, int badRows = 0)
    {
        List<string> problems = [];
        foreach (var path in paths)
        {
            var record = (await api.Upload(Path.GetFileName(path), () => File.OpenRead(path))).OrThrow()["files"]![0]!;
            problems.AddRange(
                record["problems"]!
                    .AsArray()
                    .Select(problem => $"{record["name"]}:{problem!["line"]}: {problem["cause"]}")
            );
        }

        if (problems.Count != badRows)
        {
            throw new CommandException(
                $"{problems.Count} of the demo's rows were refused, not {badRows}: {string.Join("; ", problems)}"
            );
        }
    }

    public async Task Deliver(string name, string text)
    {
        var path = Path.Combine(folder, name);
        await File.WriteAllTextAsync(path, text);
        await Deliver([path]);
    }
}
