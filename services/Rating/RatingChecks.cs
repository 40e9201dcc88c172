using Billing.Platform.Storage;
using Billing.Platform.Verifying;
using Billing.Pricing.Bills;
using Billing.Rating.Lists;
using Billing.Rating.Months;

namespace Billing.Rating;

internal static class RatingChecks
{
    public static StoreChecks Create(IServiceProvider services) =>
        new StoreChecks()
            .InspectsPages<MonthState>(500, (work, page, found) =>
                RateAgain(work, services.GetRequiredService<PriceListStore>(), page, found)
            )
            .KeepsCopyOf<SuppliesChanged, SupplyCopy>(copy => [VersionedFact.From(copy.Supply)])
            .KeepsCopyOf<ConsumptionMeasured, MonthState>(month => [VersionedFact.From(month.Consumption)])
            .KeepsCopyOf<OfferPublished, OfferCopy>(copy => [VersionedFact.From(copy.Offer)])
            .KeepsCopyOf<RatesPublished, RatesCopy>(copy => [VersionedFact.From(copy.Rates)])
            .KeepsCopyOf<PricesPublished, MarketCopy>(copy => [VersionedFact.From(copy.Market)]);

    private static async Task RateAgain(
        UnitOfWork work,
        PriceListStore copies,
        List<DocumentWithEvents<MonthState>> page,
        Findings found
    )
    {
        var lists = await copies.LoadCurrent(work);
        var supplies = await work.Load<SupplyCopy>(page.Select(each => each.Stored.SupplyKey));
        foreach (var each in page)
        {
            var (month, rated) = (each.Stored, each.Last<MonthRated>()?.Rated);
            var unrated = new MonthState(month.Id, month.Consumption);
            found.Note(
                StoreChecks.Events,
                each.Name,
                Discrepancy.Between(month, rated is null ? unrated : unrated.AfterRating(rated), "its events"),
                Discrepancy.Between("version", month.Version, each.Events.Count, "the count of its events")
            );

            // New rates and prices reach a month by a later message.
            var fresh = supplies.TryGetValue(month.SupplyKey, out var copy) ? month.Rate(copy.Supply, lists) : null;
            found.NoteDoubt(
                "ratings",
                each.Name,
                fresh is null
                    ? "its consumption is not for the days of its contract"
                    : Discrepancy.Between(Figures(rated), Figures(fresh), "a fresh rating")
            );
            found.NotePublished<MonthsRated>(
                rated is null
                    ? []
                    :
                    [
                        VersionedFact.FromRating(
                            rated.Supply,
                            rated.Month,
                            rated.Version,
                            rated.Days,
                            rated.Cost is { } cost ? MonthTotals.Of(cost) : null
                        ),
                    ]
            );
        }
    }

    /// <summary>Without the sources, since the same value from a newer file is no new version.</summary>
    private static object? Figures(RatedMonth? month) =>
        month is null
            ? null
            : new
            {
                month.Days,
                month.WaitsFor,
                month.Cost?.Kwh,
                month.Cost?.EstimatedKwh,
                Lines = month.Cost?.Lines.Select(line => new
                {
                    line.Section,
                    line.Component,
                    line.Band,
                    line.Days,
                    line.Quantity,
                    line.UnitPrice,
                    line.Amount,
                    line.VatRate,
                }),
            };
}
