using Billing.Platform.Messaging;
using RabbitMQ.Client;

namespace Billing.Platform.Partners;

/// <summary>Its queue has no bound, so it keeps every event for as long as the system is away.</summary>
public sealed record AccountingSystem(string Name) : IPartner
{
    public const string Prefix = "accounting.";

    public static string Exchange { get; } = MessageKind.ForType(typeof(AccountingEvents)).Exchange;

    public string User => Prefix + Name;

    public string? Writes => null;

    public string Reads => User;

    public Task Declare(IChannel channel) => channel.DeclareQueue(Reads, Exchange, []);
}
