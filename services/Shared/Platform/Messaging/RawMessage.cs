using System.Net.Mime;
using System.Security.Cryptography;
using System.Text;
using MassTransit;
using MassTransit.Logging;
using RabbitMQ.Client;

namespace Billing.Platform.Messaging;

/// <summary>All that it takes to deliver a message again. Any part of it may be missing or wrong.</summary>
internal sealed record RawMessage(Guid? Id, string? Type, string? TraceParent, byte[] Body)
{
    private const int LongestHeader = 1000;

    /// <summary>Names a message that has no id of its own, alike at each delivery.</summary>
    public Guid ContentId => new(SHA256.HashData([.. Encoding.UTF8.GetBytes($"{Id} {Type} "), .. Body]).AsSpan(0, 16));

    public static RawMessage FromDelivery(IReadOnlyBasicProperties properties, ReadOnlyMemory<byte> body) =>
        new(
            Guid.TryParse(properties.MessageId, out var id) ? id : null,
            Header(properties, MessageHeaders.MessageType),
            Header(properties, DiagnosticHeaders.ActivityId),
            body.ToArray()
        );

    public static MessageKind? KindOf(string? type) =>
        MessageKind.All.FirstOrDefault(kind => MessageUrn.ForTypeString(kind.Message) == type);

    /// <summary>As text that PostgreSQL can store.</summary>
    public static string? Header(IReadOnlyBasicProperties properties, string name) =>
        properties.Headers?.TryGetValue(name, out var value) == true && value is byte[] text
            ? Encoding.UTF8.GetString(text, 0, Math.Min(text.Length, LongestHeader)).Replace('\0', ' ')
            : null;

    public BasicProperties Properties() =>
        new()
        {
            MessageId = Id?.ToString(),
            ContentType = MediaTypeNames.Application.Json,
            Persistent = true,
            Headers = new Dictionary<string, object?>
            {
                [MessageHeaders.MessageType] = Type,
                [DiagnosticHeaders.ActivityId] = TraceParent,
            }
                .Where(header => header.Value is not null)
                .ToDictionary(),
        };
}
