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

        var sheet = new Sheet(supply, consumption, lists);
        var terms = sheet.Split(terms => terms).ConvertAll(run => run.Terms);
        if (terms.Find(each => !lists.Offers.ContainsKey(each.Offer)) is { Offer: var unknown })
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
            : new PricedMonth(new MonthCost(Kwh(_ => true), Kwh(stretch => stretch.Quality == Quality.Estimated), terms, [.. sheet.Lines.OrderBy(line => line.Section)]) { Metered = Metered() }, []);

        Metered Metered() => new(sheet.EnergyOf(consumption.Days), consumption.Stretches.Min(stretch => stretch.Quality), consumption.PeakKw, consumption.Reactive, consumption.Readings);

        decimal Kwh(Func<Stretch, bool> counts) => Round.Kwh(consumption.Stretches.Where(counts).Sum(stretch => stretch.Wh.Total));
    }

    /// <summary>Only a change that alters a price splits the month, since each part has lines of its own.</summary>
    private static object PricedAlike(Terms terms, Offer offer) =>
        (terms.Offer, terms.Use, terms.Kw, terms.AvailableKw > RateClasses.LargePointKw, terms.Voltage, terms.Treatment, terms.ReducedVat, terms.ExciseExempt, terms.Area,
            string.Concat(offer.Charges.Select(charge => charge.AppliesTo(terms))));
}
