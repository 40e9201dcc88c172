using Billing.Platform.Storage;
using Billing.Platform.Verifying;
using Billing.Pricing.Bills;
using Billing.Pricing.Months;
using Billing.Rating.Lists;
using Billing.Rating.Months;
using Billing.Rating.Quotes;
using Billing.ServiceDefaults.Companies;

namespace Billing.Rating;

/// <summary>How Rating's store is verified: each month against its events, and against a fresh rating.</summary>
internal static class RatingChecks
{
    private const int MonthsPerPage = 500;

    public static StoreChecks Create(IServiceProvider services) =>
        new StoreChecks()
            .InspectsPages<MonthState>(MonthsPerPage, (work, page, findings) =>
                InspectMonths(work, services.GetRequiredService<PriceListStore>(), page, findings)
            )
            .KeepsCopyOf<CompanyPublished, CompanyCopy>(copy => [copy.ToFact()])
            .KeepsCopyOf<SuppliesChanged, SupplyCopy>(copy => [VersionedFact.From(copy.Supply)])
            .KeepsCopyOf<ConsumptionMeasured, MonthState>(month => [VersionedFact.From(month.Consumption)])
            .KeepsCopyOf<OfferPublished, OfferCopy>(copy => [VersionedFact.From(copy.Offer)])
            .KeepsCopyOf<OfferRetirementChanged, RetirementCopy>(copy => [VersionedFact.From(copy.Latest)])
            .KeepsCopyOf<RatesPublished, RatesCopy>(copy => [VersionedFact.From(copy.Rates)])
            .KeepsCopyOf<PricesPublished, MarketCopy>(copy => [VersionedFact.From(copy.Market)]);

    private static async Task InspectMonths(
        UnitOfWork work,
        PriceListStore priceLists,
        List<DocumentWithEvents<MonthState>> page,
        Findings findings
    )
    {
        var lists = await priceLists.LoadCurrent(work);
        var supplies = await work.Load<SupplyCopy>(page.Select(month => month.Stored.SupplyKey));
        foreach (var month in page)
        {
            var latest = month.Last<MonthRated>()?.Rated;
            CompareWithEvents(month, latest, findings);

            // Only a doubt, since new rates and prices reach a month by a later message.
            var supply = supplies.GetValueOrDefault(month.Stored.SupplyKey)?.Supply;
            findings.NoteDoubt("ratings", month.Name, CompareWithFreshRating(month.Stored, latest, supply, lists));

            findings.NotePublished<MonthsRated>(latest is null ? [] : [ToFact(latest)]);
        }
    }

    private static void CompareWithEvents(DocumentWithEvents<MonthState> month, RatedMonth? latest, Findings findings)
    {
        var stored = month.Stored;
        var unrated = new MonthState(stored.Id, stored.Consumption);
        var fromEvents = latest is null ? unrated : unrated.AfterRating(latest);
        findings.Note(
            StoreChecks.Events,
            month.Name,
            Discrepancy.Between(stored, fromEvents, "its events"),
            Discrepancy.Between("version", stored.Version, month.Events.Count, "the count of its events")
        );
    }

    /// <returns>What differs, or null if nothing does.</returns>
    private static string? CompareWithFreshRating(
        MonthState month,
        RatedMonth? latest,
        Supply? supply,
        PriceLists lists
    )
    {
        if (supply is null || month.Rate(supply, lists) is not { } fresh)
        {
            return "its consumption is not for the days of its contract";
        }

        var storedFigures = latest is null ? null : ToFigures(latest);
        return Discrepancy.Between(storedFigures, ToFigures(fresh), "a fresh rating");
    }

    private static VersionedFact ToFact(RatedMonth rated)
    {
        var totals = rated.Cost is { } cost ? MonthTotals.Of(cost) : null;
        return VersionedFact.FromRating(rated.Supply, rated.Month, rated.Version, rated.Days, totals);
    }

    /// <summary>Without the sources, since the same value from a newer file is no new version.</summary>
    private static object ToFigures(RatedMonth month) =>
        new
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
