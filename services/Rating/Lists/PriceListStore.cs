using Billing.Platform.Storage;
using Billing.Pricing.Calendar;
using Billing.Pricing.Months;
using Billing.Pricing.Offers;
using Billing.Pricing.Rates;
using Marten;

namespace Billing.Rating.Lists;

/// <summary>
/// Rating's copy of offers, rates and prices. Months are rated under a shared lock and the lists change under an
/// exclusive one, so a month is either rated with a change, or stored in time for the change to find it.
/// </summary>
internal sealed class PriceListStore(BandCalendar calendar)
{
    /// <summary>Names both the lock and the edition.</summary>
    private const string Key = "lists";

    private volatile LoadedLists? _cached;

    /// <summary>Takes the exclusive lock, and makes every process load the lists afresh after the commit.</summary>
    public static async Task BeginChange(UnitOfWork work)
    {
        await work.Lock(Key);
        work.Session.Store(new ListsEdition(Key, Guid.NewGuid()));
    }

    public async Task<PriceLists> LoadCurrent(UnitOfWork work) => (await Load(work)).Lists;

    /// <summary>The lists as they would be if a proposal were confirmed now.</summary>
    public async Task<PriceLists> LoadWithProposal(UnitOfWork work, RatesProposed proposal)
    {
        var current = await Load(work);
        var confirmedLast = new RatesPublished(
            Sequence: int.MaxValue,
            proposal.FileId,
            KnownOn: default,
            proposal.Rates,
            proposal.Components
        );
        return current.Lists with { Rates = new RateBook([.. current.Publications, confirmedLast]) };
    }

    private async Task<LoadedLists> Load(UnitOfWork work)
    {
        await work.LockShared(Key);
        var edition = (await work.Session.LoadAsync<ListsEdition>(Key))?.Edition;
        if (_cached is { } cached && cached.Edition == edition)
        {
            return cached;
        }

        var rateCopies = await work.Session.Query<RatesCopy>().ToListAsync();
        var marketCopies = await work.Session.Query<MarketCopy>().ToListAsync();
        var offerCopies = await work.Session.Query<OfferCopy>().ToListAsync();

        var publications = rateCopies.Select(copy => copy.Rates).ToList();
        var markets = marketCopies.ToDictionary(copy => copy.Market.Month, copy => new Market(copy.Market));
        var offers = offerCopies.ToDictionary(copy => copy.Offer.Offer, copy => OfferFile.Parse(copy.Offer.Yaml));
        var lists = new PriceLists(calendar, new RateBook(publications), markets, offers);

        var loaded = new LoadedLists(edition, publications, lists);
        _cached = loaded;
        return loaded;
    }

    private sealed record LoadedLists(Guid? Edition, IReadOnlyList<RatesPublished> Publications, PriceLists Lists);
}
