using System.Globalization;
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
    internal string Database()
    {
        if (IsRunning() && ReadAddresses()["database"] is { } address)
        {
            var port = int.Parse($"{address}".Split(':')[^1], CultureInfo.InvariantCulture);
            return PostgreSql.ConnectionTo(port, Read("secrets/database-password"));
        }

        if (ExistingServers.FromSettings(root).Database is { } existing)
        {
            return existing;
        }

        if (!IsRunning())
        {
            throw NotRunning();
        }

        throw new StackException(
            "The system runs on an existing database. Set BILLING_Database as it was set for the system."
        );
    }

    /// <summary>
    /// The addresses of a stack that has stopped may be another program's by now, and must not be sent a secret.
    /// </summary>
    private string Address(string name) => IsRunning() ? $"{ReadAddresses()[name]}" : throw NotRunning();

    private JsonNode ReadAddresses() =>
        JsonNode.Parse(Read("addresses.json")) ?? throw new InvalidDataException("addresses.json is empty.");

    private string Read(string name) => File.ReadAllText(Path.Combine(root, name)).Trim();

    private StackException NotRunning() =>
        new(
            $"No system is running on {Path.GetFullPath(root)}. "
                + "Start it with billing up, or choose another data folder."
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
