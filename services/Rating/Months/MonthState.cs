using Billing.Platform.Storage;
using Billing.Pricing.Months;
using NodaTime.Text;

namespace Billing.Rating.Months;

/// <summary>
/// A supply's month: its latest consumption, and where its rating stands. The versions themselves are its events.
/// </summary>
/// <param name="Fingerprint">Of the latest version: see <see cref="RatingFingerprint"/>.</param>
internal sealed record MonthState(string Id, MonthConsumption Consumption, int Version = 0, string? Fingerprint = null)
    : IDocument
{
    public static string StreamPrefix => "month";

    public IReadOnlyList<string> WaitsFor { get; init; } = [];

    public bool Waiting => WaitsFor.Count > 0;

    public string SupplyKey => Consumption.Supply.ToString();

    public string MonthKey => Consumption.Month.Iso();

    public static string IdFor(SupplyId supply, YearMonth month) => $"{supply}/{month.Iso()}";

    public static (SupplyId Supply, YearMonth Month) ParseId(string id)
    {
        var slash = id.LastIndexOf('/');
        var supply = SupplyId.Parse(id[..slash]);
        var month = YearMonthPattern.Iso.Parse(id[(slash + 1)..]).Value;
        return (supply, month);
    }

    /// <summary>The month as it would be rated now, as its next version.</summary>
    /// <returns>
    /// Null while the consumption and the contract disagree on the days: the newer of the two is on its way.
    /// </returns>
    public RatedMonth? Rate(Supply supply, PriceLists lists)
    {
        if (supply.DaysIn(Consumption.Month) is not { } days)
        {
            var noCost = new MonthCost(Kwh: 0, EstimatedKwh: 0, Terms: [], Lines: []);
            return new RatedMonth(supply.Id, Consumption.Month, Version + 1, Days: null, noCost, WaitsFor: []);
        }

        if (days != Consumption.Days)
        {
            return null;
        }

        var priced = MonthPricer.Price(supply, Consumption, lists);
        return new RatedMonth(supply.Id, Consumption.Month, Version + 1, days, priced.Cost, priced.WaitsFor)
        {
            MeterProblem = priced.Cost is null && Consumption.Problem is not null,
        };
    }

    /// <returns>Null if no figure differs: the same value from a newer file is no new version.</returns>
    public MonthState? AfterRating(RatedMonth rated)
    {
        var fingerprint = RatingFingerprint.Compute(rated);
        if (fingerprint == Fingerprint)
        {
            return null;
        }

        return this with
        {
            Version = rated.Version,
            Fingerprint = fingerprint,
            WaitsFor = rated.WaitsFor,
        };
    }
}

/// <summary>The event of a month's new version.</summary>
internal sealed record MonthRated(RatedMonth Rated);
