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
    public OfferRef? Latest(string offer) =>
        Offers.Keys.Where(version => version.Id == offer).MaxBy(version => version.Version);
}
