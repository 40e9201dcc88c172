using RabbitMQ.Client;

namespace Billing.Platform.Partners;

/// <summary>
/// An outsider's account on the broker. It declares nothing, writes to at most one exchange, and reads one queue.
/// </summary>
public interface IPartner
{
    string Name { get; }

    string User { get; }

    string? Writes { get; }

    string Reads { get; }

    /// <summary>Declares its exchanges and queues. Their names and arguments are pinned.</summary>
    Task Declare(IChannel channel);
}
