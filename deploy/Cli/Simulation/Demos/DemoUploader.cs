using Billing.Cli.Api;

namespace Billing.Cli.Simulation.Demos;

/// <summary>Hands the demo's files to the API, and fails if one is not taken as the story has it.</summary>
/// <param name="folder">Where they are written first.</param>
internal sealed class DemoUploader(ApiClient api, string folder)
{
    public string Folder => folder;

    /// <param name="badRows">How many rows are meant to be refused.</param>
    public async Task Upload(IEnumerable<string> paths, int badRows = 0)
    {
        List<string> problems = [];
        foreach (var path in paths)
        {
            var file = (await api.UploadFile(path)).OrThrow().GetItems("files")[0];
            foreach (var problem in file.GetItems("problems"))
            {
                problems.Add($"{file["name"]}:{problem["line"]}: {problem["cause"]}");
            }
        }

        if (problems.Count != badRows)
        {
            throw new CommandException(
                $"{problems.Count} of the demo's rows were refused, not {badRows}: {string.Join("; ", problems)}"
            );
        }
    }

    public async Task UploadText(string name, string text)
    {
        var path = Path.Combine(folder, name);
        await File.WriteAllTextAsync(path, text);
        await Upload([path]);
    }
}
