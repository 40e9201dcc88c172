using Billing.Pricing.Bills;

namespace Billing.Invoicing.Accounts;

internal sealed record MonthRating(int Version, MonthTotals Totals);

/// <summary>A month as rating last described it, and as far as it has been billed.</summary>
/// <param name="Rated">The latest version that has a cost. A later one may be waiting.</param>
/// <param name="Billed">The version that the bills so far add up to.</param>
internal sealed record AccountMonth(
    YearMonth Month,
    int Version,
    DayRange? Days,
    IReadOnlyList<string> WaitsFor,
    bool MeterProblem,
    MonthRating? Rated,
    MonthRating? Billed
)
{
    /// <summary>
    /// The traces of its last few versions since it was billed. One file may bring the readings, and another the price.
    /// </summary>
    public IReadOnlyList<string>? Traces { get; init; }

    public Difference Difference() => Rated!.Totals.Less(Billed!.Totals);
}
