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

    internal MonthRating RequiredRated => Rated ?? throw Lacks("cost");

    internal MonthRating RequiredBilled => Billed ?? throw Lacks("billed version");

    internal DayRange RequiredDays => Days ?? throw Lacks("days of supply");

    /// <summary>What it is rated now, less what was billed of it.</summary>
    public Difference Difference() => RequiredRated.Totals.Less(RequiredBilled.Totals);

    private InvalidOperationException Lacks(string what) => new($"The month {Month.Iso()} has no {what}.");
}
