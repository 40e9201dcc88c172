using Billing.Platform.Storage;
using Billing.Pricing.Calendar;
using Billing.Pricing.Months;
using Billing.Pricing.Offers;
using Billing.Pricing.Rates;
using Marten;

namespace Billing.Rating.Lists;

internal sealed record OfferCopy(string Id, OfferPublished Offer) : IDocument
{
    public static string StreamPrefix => "offer";
}

/// <param name="Id">The file's id.</param>
internal sealed record RatesCopy(string Id, RatesPublished Rates) : IDocument
{
    public static string StreamPrefix => "rates";
}

/// <param name="Id">The file's id.</param>
internal sealed record ProposalCopy(string Id, RatesProposed Rates) : IDocument
{
    public static string StreamPrefix => "proposal";
}

internal sealed record MarketCopy(string Id, MarketMonth Market) : IDocument
{
    public static string StreamPrefix => "market";
}

/// <summary>
/// Changes with any of the copies, so that each process knows when the lists in its memory are stale.
/// </summary>
internal sealed record ListsEdition(string Id, Guid Edition) : IDocument
{
    public static string StreamPrefix => "edition";
}

/// <summary>
/// Rating's copy of offers, rates and prices. Months are rated under a shared lock and the lists change under an
/// exclusive one, so a month is either rated with a change, or stored in time for the change to find it.
/// </summary>
internal sealed class PriceListStore(BandCalendar calendar)
{
    private const string Key = "lists";

    private volatile Cached? _cached;

    public static void Register(StoreOptions store)
    {
        store.Document<OfferCopy>();
        store.Document<RatesCopy>();
        store.Document<ProposalCopy>();
        store.Document<MarketCopy>();
        store.Document<ListsEdition>();
    }

    public static async Task Open(UnitOfWork work)
    {
        await work.Lock(Key);
        work.Session.Store(new ListsEdition(Key, Guid.NewGuid()));
    }

    public async Task<PriceLists> LoadCurrent(UnitOfWork work) => (await Load(work)).Lists;

    /// <summary>The lists as they would be if a proposal were confirmed now.</summary>
    public async Task<PriceLists> With(UnitOfWork work, RatesProposed proposal)
    {
        var current = await Load(work);
        return current.Lists with
        {
            Rates = new RateBook([
                .. current.Rates,
                new RatesPublished(int.MaxValue, proposal.FileId, default, proposal.Rates, proposal.Components),
            ]),
        };
    }

    private async Task<Cached> Load(UnitOfWork work)
    {
        await work.LockShared(Key);
        var edition = (await work.Session.LoadAsync<ListsEdition>(Key))?.Edition;
        if (_cached is { } cached && cached.Edition == edition)
        {
            return cached;
        }

        List<RatesPublished> rates =
        [
            .. (await work.Session.Query<RatesCopy>().ToListAsync()).Select(copy => copy.Rates),
        ];
        var markets = (await work.Session.Query<MarketCopy>().ToListAsync()).ToDictionary(
            copy => copy.Market.Month,
            copy => new Market(copy.Market)
        );
        var offers = (await work.Session.Query<OfferCopy>().ToListAsync()).ToDictionary(
            copy => copy.Offer.Offer,
            copy => OfferFile.Parse(copy.Offer.Yaml)
        );
        return _cached = new Cached(edition, rates, new PriceLists(calendar, new RateBook(rates), markets, offers));
    }

    private sealed record Cached(Guid? Edition, IReadOnlyList<RatesPublished> Rates, PriceLists Lists);
}
