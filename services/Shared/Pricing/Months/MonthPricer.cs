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

        var sheet = new MonthWorksheet(supply, consumption, lists);
        var terms = Array.ConvertAll(sheet.Split(terms => terms), run => run.Terms);
        if (Array.Find(terms, each => !lists.Offers.ContainsKey(each.Offer)) is { Offer: var unknown })
        {
            return new PricedMonth(null, [$"version {unknown.Version} of the offer {unknown.Id}"]);
        }

        foreach (var part in sheet.Split(each => PricedAlike(each, lists.Offers[each.Offer])))
        {
            var offer = lists.Offers[part.Terms.Offer];
            SaleLines.Add(part, offer);
            RegulatedLines.Add(part);
            ExciseLines.Add(part);
        }

        HouseholdLines.AddBonuses(sheet);
        HouseholdLines.AddCanone(sheet);

        return sheet.Missing.Count > 0
            ? new PricedMonth(null, [.. sheet.Missing.Distinct()])
            : new PricedMonth(CostOf(sheet, terms), []);
    }

    private static MonthCost CostOf(MonthWorksheet sheet, Terms[] terms)
    {
        var month = sheet.Consumption;
        var (wh, estimatedWh, worst) = (0L, 0L, month.Stretches[0].Quality);
        for (var n = 0; n < month.Stretches.Count; n++)
        {
            var stretch = month.Stretches[n];
            wh += stretch.Wh.Total;
            estimatedWh += stretch.Quality == Quality.Estimated ? stretch.Wh.Total : 0;
            worst = stretch.Quality < worst ? stretch.Quality : worst;
        }

        return new MonthCost(Round.Kwh(wh), Round.Kwh(estimatedWh), terms, sheet.Lines)
        {
            Metered = new(sheet.Unsplit.Wh, worst, month.PeakKw, month.Reactive, month.Readings),
        };
    }

    /// <summary>Only a change that alters a price splits the month, since each part has lines of its own.</summary>
    private static object PricedAlike(Terms terms, Offer offer) =>
        (
            terms.Offer,
            terms.Use,
            terms.Kw,
            terms.AvailableKw > RateClasses.LargePointKw,
            terms.Voltage,
            terms.Treatment,
            terms.ReducedVat,
            terms.ExciseExempt,
            terms.Area,
            string.Concat(offer.Charges.Select(charge => charge.AppliesTo(terms)))
        );
}
