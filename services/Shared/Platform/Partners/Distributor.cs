using RabbitMQ.Client;

namespace Billing.Platform.Partners;

/// <summary>Only its account may write to its exchange, so whatever is in its queue is known to be from it.</summary>
public sealed class Distributor : IPartner
{
    // Counts deliveries to a consumer that then died or lost its connection. It ends a message that no client can even
    // decode.
    public const int DeliveryLimit = 50;

    // Every queue is bounded, so that no distributor can fill the broker that the others share.
    private const int MostMessages = 100_000;
    private const int MostBytes = 256 * 1024 * 1024;

    public string Name { get; set; } = "";

    /// <summary>The three digits after IT in its PODs. One that has absorbed others has several.</summary>
    public List<string> Codes { get; } = [];

    public string User => $"distributor.{Name}";

    public string Writes => User;

    public string Reads => $"{User}.answers";

    public string Queue => $"{User}.in";

    public string Parked => $"{User}.parked";

    /// <summary>
    /// There is no dead-letter exchange: RabbitMQ 3.10 crashes a queue that dead-letters a message with a malformed
    /// <c>x-death</c> header.
    /// </summary>
    public async Task Declare(IChannel channel)
    {
        await channel.DeclareQueue(Reads, null, Bounded("drop-head"));
        await channel.DeclareQueue(Parked, null, Bounded("drop-head"));
        await channel.DeclareQueue(
            Queue,
            Writes,
            new(Bounded("reject-publish")) { ["x-delivery-limit"] = DeliveryLimit }
        );
    }

    private static Dictionary<string, object?> Bounded(string overflow) =>
        new()
        {
            ["x-max-length"] = MostMessages,
            ["x-max-length-bytes"] = MostBytes,
            ["x-overflow"] = overflow,
        };
}
