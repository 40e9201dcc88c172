using Billing.Pricing;

namespace Billing.Rating.Months;

/// <summary>Decides which months a new revision of a supply makes it worth rating again.</summary>
internal static class SupplyRevisions
{
    /// <summary>Whether the month's days or terms differ. The declared annual kWh plays no part in a price.</summary>
    /// <param name="before">Null for a supply that was not known.</param>
    public static bool ChangesMonth(Supply? before, Supply after, YearMonth month)
    {
        // A new point's canone, in every month of its first year, depends on its first day.
        if (before is null || before.FirstDay != after.FirstDay || before.DaysIn(month) != after.DaysIn(month))
        {
            return true;
        }

        return !ListPricedTerms(before, month).SequenceEqual(ListPricedTerms(after, month));
    }

    private static List<(DayRange Days, Terms Terms)> ListPricedTerms(Supply supply, YearMonth month)
    {
        var changeDays = supply.Terms.Select(terms => terms.From);
        return Runs.Of(DayRange.Of(month), changeDays, PricedTermsOn, terms => terms);

        Terms PricedTermsOn(LocalDate day) => supply.TermsOn(day) with { From = default, AnnualKwh = 0 };
    }
}
