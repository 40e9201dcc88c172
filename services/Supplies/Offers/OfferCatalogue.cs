using System.Collections.Concurrent;
using Billing.Pricing.Offers;

namespace Billing.Supplies.Offers;

/// <summary>Every version of every offer, as one transaction sees them.</summary>
internal sealed class OfferCatalogue(IEnumerable<OfferVersions> offers)
{
    // A version's text never changes, so it is parsed once.
    private static readonly ConcurrentDictionary<string, Offer> ParsedByYaml = new();

    private readonly Dictionary<string, OfferVersions> _offers = offers.ToDictionary(offer => offer.Id);

    public Offer this[OfferRef version] => ParsedByYaml.GetOrAdd(GetYaml(version), OfferFile.Parse);

    public OfferRef? FindLatest(string id) => _offers.GetValueOrDefault(id)?.Latest;

    /// <returns>Why nothing new may be agreed on the offer, or null if it is not retired.</returns>
    public string? CheckNotRetired(string id) =>
        _offers.GetValueOrDefault(id) is { IsRetired: true } ? $"the offer {id} is retired: bring it back first" : null;

    public OfferPublished ToMessage(OfferRef version) => new(version, GetYaml(version));

    private string GetYaml(OfferRef version) => _offers[version.Id].Versions[version.Version - 1].Yaml;
}
