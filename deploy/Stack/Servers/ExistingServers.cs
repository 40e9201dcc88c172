using System.Text.Json;
using Billing.Stack.Data;

namespace Billing.Stack.Servers;

/// <summary>The servers that settings point at. A null one is run privately.</summary>
internal sealed record ExistingServers(string? Database, string? Broker)
{
    private static readonly JsonSerializerOptions Json = new()
    {
        PropertyNameCaseInsensitive = true,
        AllowTrailingCommas = true,
        ReadCommentHandling = JsonCommentHandling.Skip,
    };

    /// <summary>As in the services, the environment wins over settings.json.</summary>
    public static ExistingServers Find(StackOptions options, DataFolder folder, AppEnvironment environment) =>
        options.OwnServers ? new(null, null) : FromSettings(folder.Root, environment);

    public static ExistingServers FromSettings(string dataFolder, AppEnvironment? environment = null)
    {
        environment ??= AppEnvironment.Inherited();
        var file = Read(Path.Combine(dataFolder, "settings.json"));
        return new(
            FirstGiven(environment["Database"], file?.Database),
            FirstGiven(environment["Broker"], file?.Broker)
        );
    }

    private static string? FirstGiven(params string?[] values) =>
        values.FirstOrDefault(value => !string.IsNullOrWhiteSpace(value));

    private static ExistingServers? Read(string path)
    {
        try
        {
            return File.Exists(path) ? JsonSerializer.Deserialize<ExistingServers>(File.ReadAllText(path), Json) : null;
        }
        catch (JsonException error)
        {
            throw new StackException(
                $"{path} is wrong at line {error.LineNumber + 1}. "
                    + "It must be one JSON object, with text for Database and Broker if they are given.",
                error
            );
        }
    }
}
