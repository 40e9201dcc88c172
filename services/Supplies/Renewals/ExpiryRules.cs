using Billing.Pricing.Offers;
using Billing.Supplies.Listings;
using Billing.Supplies.Offers;
using Billing.Supplies.SupplyContracts;

namespace Billing.Supplies.Renewals;

/// <summary>When a supply's prices end, and by when new ones must be announced for that day.</summary>
/// <param name="Late">That day has passed. New terms can only start later.</param>
internal sealed record Expiry(SupplyId Supply, OfferRef Offer, LocalDate TermsEnd, LocalDate NoticeBy, bool Late);

/// <summary>The last day of some terms, and the last day for a notice of those that follow them.</summary>
internal sealed record RenewalDates(LocalDate TermsEnd, LocalDate NoticeBy);

/// <summary>Works out when terms end, and when their renewal must be announced.</summary>
internal static class ExpiryRules
{
    // The longest month less the shortest.
    private const int MostDaysOff = 3;

    /// <returns>
    /// Null if the latest terms, announced ones included, have no end ahead, or the supply ends first.
    /// </returns>
    public static Expiry? FindExpiry(SupplyContract contract, OfferCatalogue offers, LocalDate today)
    {
        var terms = LatestTerms.FromContract(contract);
        if (FindRenewalDates(terms, offers, today) is not { } dates || contract.EndsBy(dates.TermsEnd))
        {
            return null;
        }

        return new Expiry(contract.SupplyId, terms.Offer, dates.TermsEnd, dates.NoticeBy, Late: today > dates.NoticeBy);
    }

    /// <returns>Null if the terms have no end ahead.</returns>
    public static RenewalDates? FindRenewalDates(LatestTerms terms, OfferCatalogue offers, LocalDate today)
    {
        var rules = offers[terms.Offer].Renewal;
        if (rules.EndOf(terms.From, today) is not { } termsEnd)
        {
            return null;
        }

        return new RenewalDates(termsEnd, FindLastDayForNotice(termsEnd.PlusDays(1), rules));
    }

    /// <summary>
    /// Months differ in length, so the days around the one counted back are checked by counting forward.
    /// </summary>
    private static LocalDate FindLastDayForNotice(LocalDate newTermsStart, Renewal rules)
    {
        var countedBack = newTermsStart - rules.Notice;
        var candidates = new DayRange(countedBack.PlusDays(-MostDaysOff), countedBack.PlusDays(MostDaysOff));
        return candidates.EachDay().Last(day => day + rules.Notice <= newTermsStart);
    }
}
