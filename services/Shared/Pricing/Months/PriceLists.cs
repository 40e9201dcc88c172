using Billing.Pricing.Calendar;
using Billing.Pricing.Offers;
using Billing.Pricing.Rates;

namespace Billing.Pricing.Months;

/// <summary>All that pricing needs and that is the same for every supply.</summary>
public sealed record PriceLists(
    BandCalendar Calendar,
    RateBook Rates,
    IReadOnlyDictionary<YearMonth, Market> Markets,
    IReadOnlyDictionary<OfferRef, Offer> Offers
)
{
    /// <summary>The offer's highest version, or null if there is no such offer.</summary>
    public OfferRef? Latest(string offer) =>
        Offers.Keys.Where(version => version.Id == offer).MaxBy(version => version.Version);

    /// <summary>The same rates and prices, with one offer in place of all the published ones.</summary>
    internal PriceLists WithOnlyOffer(OfferRef version, Offer offer) =>
        this with
        {
            Offers = new Dictionary<OfferRef, Offer> { [version] = offer },
        };
}
