using System.Collections.Concurrent;
using Billing.Platform.Storage;
using Billing.Pricing.Offers;
using Marten;

namespace Billing.Invoicing.Common;

/// <summary>Invoicing's copy of the offers. A version never changes, so it is parsed once.</summary>
internal sealed class OfferCopyStore
{
    private readonly ConcurrentDictionary<OfferRef, Offer> _parsed = new();

    /// <summary>Stores the offers that come with a message, and gives at least those.</summary>
    public async Task<IReadOnlyDictionary<OfferRef, Offer>> StoreAndLoad(
        UnitOfWork work,
        IReadOnlyList<OfferPublished> offers
    )
    {
        var stored = await work.Load<OfferCopy>(offers.Select(published => OfferCopy.IdOf(published.Offer)));
        foreach (var (offer, yaml) in offers)
        {
            _parsed.GetOrAdd(offer, _ => OfferFile.Parse(yaml));
            if (!stored.ContainsKey(OfferCopy.IdOf(offer)))
            {
                work.Session.Store(new OfferCopy(OfferCopy.IdOf(offer), yaml));
            }
        }

        return _parsed;
    }

    /// <summary>Gives at least the offers that are wanted.</summary>
    public async Task<IReadOnlyDictionary<OfferRef, Offer>> Load(IQuerySession session, IEnumerable<OfferRef> wanted)
    {
        foreach (var offer in wanted.Distinct())
        {
            if (!_parsed.ContainsKey(offer) && await session.LoadAsync<OfferCopy>(OfferCopy.IdOf(offer)) is { } copy)
            {
                _parsed[offer] = OfferFile.Parse(copy.Yaml);
            }
        }

        return _parsed;
    }
}
