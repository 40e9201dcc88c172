using Billing.Platform.Storage;
using Billing.Rating.Lists;
using Billing.Rating.Months;
using Billing.Rating.Offers;
using Billing.Rating.Quotes;
using Marten;

namespace Billing.Rating;

/// <summary>All that Rating stores.</summary>
internal static class RatingModule
{
    public static void Register(StoreOptions store)
    {
        store.Document<OfferCopy>();
        store.Document<RatesCopy>();
        store.Document<ProposalCopy>();
        store.Document<MarketCopy>();
        store.Document<ListsEdition>();

        store.Event<MonthRated>("month_rated");
        store.Document<SupplyCopy>();
        store
            .Document<MonthState>()
            .Index(month => month.SupplyKey)
            .Index(month => month.MonthKey)
            .Index(month => month.Waiting);

        store.Document<KeptQuote>();
        store.Document<OpenOutlook>();
        store.Document<RetirementCopy>();

        store.Document<OfferTrial>();
        store.Document<TriedSupply>().Index(tried => tried.Trial);
    }
}
