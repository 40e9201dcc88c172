using System.Text;
using Billing.Platform.Storage;
using Billing.Pricing.Months;
using Marten;

namespace Billing.Rating.Months;

internal sealed record SupplyCopy(string Id, Supply Supply) : IDocument
{
    public static string StreamPrefix => "supply";
}

internal sealed record MonthRated(RatedMonth Rated);

/// <summary>
/// A supply's month: its latest consumption, and where its rating stands. The versions themselves are its events.
/// </summary>
internal sealed record MonthState(string Id, MonthConsumption Consumption, int Version = 0, string? Fingerprint = null)
    : IDocument
{
    public static string StreamPrefix => "month";

    public IReadOnlyList<string> WaitsFor { get; init; } = [];

    public bool Waiting => WaitsFor.Count > 0;

    public string SupplyKey => Consumption.Supply.ToString();

    public string MonthKey => Consumption.Month.Iso();

    public static void Register(StoreOptions store)
    {
        store.Event<MonthRated>("month_rated").Document<SupplyCopy>();
        store
            .Document<MonthState>()
            .Index(month => month.SupplyKey)
            .Index(month => month.MonthKey)
            .Index(month => month.Waiting);
    }

    public static string IdFor(SupplyId supply, YearMonth month) => $"{supply}/{month.Iso()}";

    public static (SupplyId Supply, YearMonth Month) ParseId(string id) =>
        (SupplyId.Parse(id[..^8]), NodaTime.Text.YearMonthPattern.Iso.Parse(id[^7..]).Value);

    /// <summary>The month as it would be rated now, as its next version.</summary>
    /// <returns>
    /// Null while the consumption and the contract disagree on the days: the newer of the two is on its way.
    /// </returns>
    public RatedMonth? Rate(Supply supply, PriceLists lists)
    {
        var days = supply.DaysIn(Consumption.Month);
        var priced =
            days is null ? new PricedMonth(new MonthCost(0, 0, [], []), [])
            : days == Consumption.Days ? MonthPricer.Price(supply, Consumption, lists)
            : null;
        return priced is null
            ? null
            : new RatedMonth(supply.Id, Consumption.Month, Version + 1, days, priced.Cost, priced.WaitsFor)
            {
                MeterProblem = priced.Cost is null && Consumption.Problem is not null,
            };
    }

    /// <returns>Null if no figure differs: the same value from a newer file is no new version.</returns>
    public MonthState? AfterRating(RatedMonth rated) =>
        FingerprintOf(rated) is var fingerprint && fingerprint != Fingerprint
            ? this with
            {
                Version = rated.Version,
                Fingerprint = fingerprint,
                WaitsFor = rated.WaitsFor,
            }
            : null;

    private static string FingerprintOf(RatedMonth rated)
    {
        var figures = new StringBuilder()
            .AppendJoin(' ', rated.Days, rated.Cost?.Kwh.Plain(), rated.Cost?.EstimatedKwh.Plain())
            .AppendJoin('\n', rated.WaitsFor);
        foreach (var line in rated.Cost?.Lines ?? [])
        {
            figures
                .AppendLine()
                .AppendJoin(
                    ' ',
                    line.Section,
                    line.Component,
                    line.Quota,
                    line.Band,
                    line.Days,
                    line.Quantity.Plain(),
                    line.UnitPrice.Plain(),
                    line.VatRate?.Plain()
                );
        }

        return Platform.Storage.Fingerprint.Compute(figures.ToString());
    }
}
