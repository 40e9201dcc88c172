using System.Text.Json.Nodes;
using Billing.Platform.DryRuns;
using Billing.Platform.Messaging;

namespace Billing.Gateway.DryRuns;

/// <summary>
/// Plays the broker for one dry run: it decides which service is asked next, and with which of the others' messages. A
/// service that is asked again does all its work again, so only the messages beyond its earlier ones are new.
/// </summary>
internal sealed class DryRunRelay(Service owner, TriedRequest request)
{
    private const int MostOrders = 30;

    /// <summary>The way that most messages go, so that a service seldom has to be asked twice.</summary>
    private static readonly Service[] DownStream =
    [
        Service.IndexIngestion,
        Service.Supplies,
        Service.MeterReading,
        Service.Rating,
        Service.Invoicing,
    ];

    private readonly List<SentMessage> _sent = [];
    private readonly Dictionary<Service, int> _handledBy = [];
    private readonly Dictionary<Service, IReadOnlyList<SupplyEffect>> _effects = [];
    private readonly HashSet<string> _followed = [];
    private readonly HashSet<string> _notFollowed = [];
    private int _orders;

    /// <summary>The route's usual answer.</summary>
    public JsonNode? Answer { get; private set; }

    /// <returns>Null once every message has been handled.</returns>
    public Service? FindNext()
    {
        if (_orders == 0)
        {
            return owner;
        }

        var behind = Array.FindAll(DownStream, service =>
            ListInbox(service).Count > _handledBy.GetValueOrDefault(service)
        );
        return behind is [var first, ..] ? first : null;
    }

    public DryRunOrder BuildOrder(Service service) =>
        new(service == owner ? request : null, ListInbox(service), [.. _followed]);

    public void Record(Service service, DryRunOutcome outcome)
    {
        _orders++;
        if (_orders > MostOrders)
        {
            throw new InvalidOperationException("The services of a dry run never stop answering each other.");
        }

        var sentBefore = _sent.Count(sent => sent.Sender == service);
        _sent.AddRange(outcome.Messages.Skip(sentBefore).Select(message => new SentMessage(service, message)));
        _handledBy[service] = ListInbox(service).Count;
        _effects[service] = outcome.Effects;
        _followed.UnionWith(outcome.Followed);
        _notFollowed.UnionWith(outcome.NotFollowed);
        Answer ??= outcome.Answer;
    }

    public DryRunEffect SumUp() =>
        DryRunEffect.From(
            [.. _effects.Values.SelectMany(effects => effects)],
            _followed.Count,
            _notFollowed.Except(_followed).Count()
        );

    private List<TriedMessage> ListInbox(Service service) =>
        [.. _sent.Where(sent => sent.IsFor(service)).Select(sent => sent.Message)];

    private sealed record SentMessage(Service Sender, TriedMessage Message)
    {
        /// <summary>A service has handled its own messages already.</summary>
        public bool IsFor(Service service) => service != Sender && Message.FindKind().To.Contains(service);
    }
}
