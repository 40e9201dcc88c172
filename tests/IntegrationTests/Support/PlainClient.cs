using System.Net.Security;
using System.Security.Cryptography.X509Certificates;
using System.Text;
using RabbitMQ.Client;

namespace Billing.IntegrationTests.Support;

/// <summary>
/// A distributor or an accounting system: its own account, plain AMQP and JSON, and none of the system's types.
/// </summary>
internal sealed class PlainClient(string user, IConnection connection, IChannel channel) : IAsyncDisposable
{
    public static string PasswordOf(string user, string dataFolder) =>
        File.ReadAllText(Path.Combine(dataFolder, "secrets", "amqp", user)).Trim();

    /// <param name="trusted">The broker's certificate, if the port speaks TLS.</param>
    public static async Task<PlainClient> Connect(
        string user,
        string password,
        int port,
        X509Certificate2? trusted = null
    )
    {
        var factory = new ConnectionFactory
        {
            HostName = "127.0.0.1",
            Port = port,
            UserName = user,
            Password = password,
            AutomaticRecoveryEnabled = false,
        };
        if (trusted is not null)
        {
            factory.Ssl = new SslOption("localhost", enabled: true)
            {
                CertificateValidationCallback = (_, shown, _, errors) =>
                    !errors.HasFlag(SslPolicyErrors.RemoteCertificateNameMismatch) && trusted.Equals(shown),
            };
        }

        var connection = await factory.CreateConnectionAsync(Cancel);
        return new PlainClient(user, connection, await Open(connection));
    }

    /// <summary>A refusal closes its channel, so each try needs another.</summary>
    public Task<IChannel> NewChannel() => Open(connection);

    public async Task Publish(string body, BasicProperties? properties = null, string routingKey = "") =>
        await channel.BasicPublishAsync(
            user,
            routingKey,
            mandatory: true,
            properties ?? new BasicProperties { Persistent = true },
            Encoding.UTF8.GetBytes(body),
            Cancel
        );

    /// <summary>The next answer, which must be as the contract says.</summary>
    public async Task<(JsonNode Body, string? CorrelationId)> Answer()
    {
        BasicGetResult? answer = null;
        await Until(async () =>
            (answer = await channel.BasicGetAsync($"{user}.answers", autoAck: true, Cancel)) is not null
        );
        return (Checked("answer", answer!), answer!.BasicProperties.CorrelationId);
    }

    public async Task<JsonNode> Send(string body)
    {
        await Publish(body);
        return (await Answer()).Body;
    }

    /// <summary>Empties an accounting system's queue. Every message must be as the contract says.</summary>
    public async Task<List<JsonNode>> Events()
    {
        List<JsonNode> events = [];
        while (await channel.BasicGetAsync(user, autoAck: true, Cancel) is { } message)
        {
            events.AddRange(Checked("accountingEvents", message).Items("events"));
        }

        return events;
    }

    public async ValueTask DisposeAsync()
    {
        await channel.DisposeAsync();
        await connection.DisposeAsync();
    }

    private static Task<IChannel> Open(IConnection connection) =>
        connection.CreateChannelAsync(
            new CreateChannelOptions(publisherConfirmationsEnabled: true, publisherConfirmationTrackingEnabled: true),
            Cancel
        );

    private static JsonNode Checked(string schema, BasicGetResult message)
    {
        var body = JsonNode.Parse(message.Body.Span)!;
        Assert.Equal(
            ("application/json", true),
            (message.BasicProperties.ContentType, message.BasicProperties.Persistent)
        );
        AsyncApi.AssertSatisfies(schema, body);
        return body;
    }
}
