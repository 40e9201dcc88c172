using System.Text.Json.Nodes;
using Billing.Stack.Servers;

namespace Billing.Stack.Data;

/// <summary>A data folder as another command sees it, while its stack holds the lock.</summary>
public sealed class LiveFolder(string root)
{
    public Uri Gateway() => new(Address("gateway"));

    public string ApiKey() => Read("api-key");

    /// <summary>
    /// A connection string: of the private server that is running, or else the one that the settings give.
    /// </summary>
    internal string Database() =>
        IsRunning() && Addresses()["database"] is { } address
            ? PostgreSql.ConnectionTo(
                int.Parse($"{address}".Split(':')[^1], System.Globalization.CultureInfo.InvariantCulture),
                Read("secrets/database-password")
            )
            : ExistingServers.FromSettings(root).Database
                ?? throw (
                    IsRunning()
                        ? new StackException(
                            "The system runs on an existing database. Set BILLING_Database as it was set for the system."
                        )
                        : NotRunning()
                );

    /// <summary>
    /// The addresses of a stack that has stopped may be another program's by now, and must not be sent a secret.
    /// </summary>
    private string Address(string name) => IsRunning() ? $"{Addresses()[name]}" : throw NotRunning();

    private JsonNode Addresses() => JsonNode.Parse(Read("addresses.json"))!;

    private string Read(string name) => File.ReadAllText(Path.Combine(root, name)).Trim();

    private StackException NotRunning() =>
        new(
            $"No system is running on {Path.GetFullPath(root)}. Start it with billing up, or choose another data folder."
        );

    private bool IsRunning()
    {
        try
        {
            File.OpenRead(Path.Combine(root, "lock")).Dispose();
            return false;
        }
        catch (IOException error)
        {
            return error.HResult == DataFolder.Locked;
        }
    }
}
