using Billing.Invoicing.Bills;
using Billing.Pricing.Bills;

namespace Billing.Invoicing.Accounts;

/// <summary>What one version of a month's rating comes to.</summary>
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
    private const int TracesKept = 4;

    /// <summary>
    /// The traces of its last few versions since it was billed. One file may bring the readings, and another the price.
    /// </summary>
    public IReadOnlyList<string>? Traces { get; init; }

    internal MonthRating RequiredRated => Rated ?? throw Lacks("cost");

    internal MonthRating RequiredBilled => Billed ?? throw Lacks("billed version");

    internal DayRange RequiredDays => Days ?? throw Lacks("days of supply");

    /// <summary>It was billed, and has had another cost since.</summary>
    internal bool IsRatedAgain => Billed is not null && RequiredRated.Version != Billed.Version;

    /// <summary>
    /// Adds what rating has said to what was known. Messages may come out of order, so a cost may be older than the
    /// version that is here: it is kept, and the month goes on waiting.
    /// </summary>
    public static AccountMonth Merge(AccountMonth? known, MonthRecorded recorded)
    {
        var rated = recorded.Totals is { } totals ? new MonthRating(recorded.Version, totals) : known?.Rated;
        var traces = known?.Traces;
        if (recorded.Trace is { } trace)
        {
            traces = [.. (traces ?? []).TakeLast(TracesKept - 1), trace];
        }

        if (known?.Version > recorded.Version)
        {
            return known with { Rated = rated, Traces = traces };
        }

        return new AccountMonth(
            recorded.Month,
            recorded.Version,
            recorded.Days,
            recorded.WaitsFor,
            recorded.MeterProblem,
            rated,
            known?.Billed
        )
        {
            Traces = traces,
        };
    }

    public AccountMonth AfterBill(Bill bill) =>
        bill.Settles(Month) ? this with { Billed = Rated, Traces = null } : this;

    /// <summary>A bill that is issued anew may show a later rating than the one that it replaces.</summary>
    public AccountMonth AfterReplacement(Bill replacement)
    {
        var showsLatest = Rated is not null && replacement.Months.Contains(new ShownMonth(Month, Rated.Version));
        return showsLatest ? this with { Billed = Rated } : this;
    }

    /// <summary>What it is rated now, less what was billed of it.</summary>
    public Difference Difference() => RequiredRated.Totals.Less(RequiredBilled.Totals);

    private InvalidOperationException Lacks(string what) => new($"The month {Month.Iso()} has no {what}.");
}
