using Billing.Platform.Storage;
using Billing.Platform.Verifying;
using Billing.Pricing.Bills;
using Billing.Rating.Lists;
using Billing.Rating.Months;

namespace Billing.Rating;

internal static class RatingChecks
{
    public static Checks Of(IServiceProvider services) => new Checks()
        .Pages<MonthState>(500, (work, page, found) => RateAgain(work, services.GetRequiredService<ListCopies>(), page, found))
        .Keeps<SuppliesChanged, SupplyCopy>(copy => [Fact.Of(copy.Supply)])
        .Keeps<ConsumptionMeasured, MonthState>(month => [Fact.Of(month.Consumption)])
        .Keeps<OfferPublished, OfferCopy>(copy => [Fact.Of(copy.Offer)])
        .Keeps<RatesPublished, RatesCopy>(copy => [Fact.Of(copy.Rates)])
        .Keeps<PricesPublished, MarketCopy>(copy => [Fact.Of(copy.Market)]);

    private static async Task RateAgain(Work work, ListCopies copies, List<Chronicle<MonthState>> page, Findings found)
    {
        var lists = await copies.Current(work);
        var supplies = await work.Load<SupplyCopy>(page.Select(each => each.Stored.SupplyKey));
        foreach (var each in page)
        {
            var (month, rated) = (each.Stored, each.Last<MonthRated>()?.Rated);
            var unrated = new MonthState(month.Id, month.Consumption);
            found.Note(Checks.Events, each.Name, Discrepancy.Of(month, rated is null ? unrated : unrated.After(rated), "its events"), Discrepancy.Of("version", month.Version, each.Events.Count, "the count of its events"));

            // New rates and prices reach a month by a later message.
            var fresh = supplies.TryGetValue(month.SupplyKey, out var copy) ? month.Rate(copy.Supply, lists) : null;
            found.Doubt("ratings", each.Name, fresh is null ? "its consumption is not for the days of its contract" : Discrepancy.Of(Figures(rated), Figures(fresh), "a fresh rating"));
            found.Told<MonthsRated>(rated is null ? [] : [Fact.OfRating(rated.Supply, rated.Month, rated.Version, rated.Days, rated.Cost is { } cost ? MonthTotals.Of(cost) : null)]);
        }
    }

    /// <summary>Without the sources, since the same value from a newer file is no new version.</summary>
    private static object? Figures(RatedMonth? month) => month is null ? null : new
    {
        month.Days,
        month.WaitsFor,
        month.Cost?.Kwh,
        month.Cost?.EstimatedKwh,
        Lines = month.Cost?.Lines.Select(line => new { line.Section, line.Component, line.Band, line.Days, line.Quantity, line.UnitPrice, line.Amount, line.VatRate }),
    };
}
