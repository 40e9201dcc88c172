using System.Text.Json;
using System.Text.Json.Nodes;
using Billing.Platform.Messaging;

namespace Billing.Platform.DryRuns;

/// <summary>
/// What the gateway asks one service to try. A service remembers nothing of a dry run, so each order holds all that has
/// reached it so far, and any copy can take it.
/// </summary>
/// <param name="Request">Only for the service that owns the route. It comes before the messages.</param>
/// <param name="Followed">The PODs that are followed so far.</param>
public sealed record DryRunOrder(
    TriedRequest? Request,
    IReadOnlyList<TriedMessage> Messages,
    IReadOnlyList<string> Followed
)
{
    /// <summary>No route answers here for real, so a service that knows of no dry runs does nothing.</summary>
    public const string Path = "/internal/dry-run";
}

/// <summary>A POST, as it would be sent for real.</summary>
/// <param name="Address">Its path and query, escaped.</param>
public sealed record TriedRequest(string Address, IReadOnlyDictionary<string, string> Headers, byte[] Body);

/// <param name="Kind">The name of a <see cref="MessageKind"/>.</param>
public sealed record TriedMessage(string Kind, JsonElement Body)
{
    public static TriedMessage From(object message) =>
        new(
            MessageKind.ForType(message.GetType()).Name,
            JsonSerializer.SerializeToElement(message, BillingJson.Options)
        );

    public MessageKind FindKind() => MessageKind.All.Single(kind => kind.Name == Kind);
}

/// <summary>What came of a <see cref="DryRunOrder"/> whose request was not refused.</summary>
/// <param name="Answer">The route's usual answer.</param>
/// <param name="Messages">Those that would go to other services, in their order.</param>
/// <param name="Effects">From the service that keeps the accounts. Empty from the others.</param>
public sealed record DryRunOutcome(
    JsonNode? Answer,
    IReadOnlyList<TriedMessage> Messages,
    IReadOnlyList<string> Followed,
    IReadOnlyList<string> NotFollowed,
    IReadOnlyList<SupplyEffect> Effects
);
