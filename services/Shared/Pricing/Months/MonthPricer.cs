using Billing.Pricing.Offers;
using Billing.Pricing.Rates;

namespace Billing.Pricing.Months;

/// <summary>A month's cost, or else everything that it waits for.</summary>
public sealed record PricedMonth(MonthCost? Cost, IReadOnlyList<string> WaitsFor);

/// <summary>Prices one month of one supply. A missing input is never zero, and never last month's.</summary>
public static class MonthPricer
{
    public static PricedMonth Price(Supply supply, MonthConsumption consumption, PriceLists lists)
    {
        if (consumption.Problem is { } problem)
        {
            return new PricedMonth(null, [$"a corrected reading: {problem}"]);
        }

        var worksheet = new MonthWorksheet(supply, consumption, lists);
        var appliedTerms = Array.ConvertAll(worksheet.Split(terms => terms), period => period.Terms);
        if (Array.Find(appliedTerms, terms => !lists.Offers.ContainsKey(terms.Offer)) is { Offer: var unknown })
        {
            return new PricedMonth(null, [$"version {unknown.Version} of the offer {unknown.Id}"]);
        }

        foreach (var period in worksheet.Split(terms => PriceKey(terms, lists.Offers[terms.Offer])))
        {
            var offer = lists.Offers[period.Terms.Offer];
            SaleLines.Add(period, offer);
            RegulatedLines.Add(period);
            ExciseLines.Add(period);
        }

        HouseholdLines.AddBonuses(worksheet);
        HouseholdLines.AddCanone(worksheet);

        if (worksheet.MissingInputs.Count > 0)
        {
            return new PricedMonth(null, [.. worksheet.MissingInputs.Distinct()]);
        }

        return new PricedMonth(BuildCost(worksheet, appliedTerms), []);
    }

    private static MonthCost BuildCost(MonthWorksheet worksheet, Terms[] appliedTerms)
    {
        var month = worksheet.Consumption;
        var wh = 0L;
        var estimatedWh = 0L;
        var worstQuality = month.Stretches[0].Quality;
        for (var n = 0; n < month.Stretches.Count; n++)
        {
            var stretch = month.Stretches[n];
            wh += stretch.Wh.Total;
            if (stretch.Quality == Quality.Estimated)
            {
                estimatedWh += stretch.Wh.Total;
            }

            if (stretch.Quality < worstQuality)
            {
                worstQuality = stretch.Quality;
            }
        }

        return new MonthCost(Round.Kwh(wh), Round.Kwh(estimatedWh), appliedTerms, worksheet.Lines)
        {
            Metered = new Metered(worksheet.Unsplit.Wh, worstQuality, month.PeakKw, month.Reactive, month.Readings),
        };
    }

    /// <summary>
    /// Equal for terms that are priced alike. Only a change that alters a price splits the month, since each period
    /// has lines of its own.
    /// </summary>
    private static object PriceKey(Terms terms, Offer offer) =>
        new
        {
            terms.Offer,
            terms.Use,
            terms.Kw,
            IsLargePoint = terms.IsLargePoint(),
            terms.Voltage,
            terms.Treatment,
            terms.ReducedVat,
            terms.ExciseExempt,
            terms.Area,
            ChargesThatApply = string.Concat(offer.Charges.Select(charge => charge.AppliesTo(terms))),
        };
}
