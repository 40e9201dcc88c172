using Billing.Pricing.Calendar;

namespace Billing.Pricing.Rates;

/// <param name="Before">The value that it replaces on these days, if there is one.</param>
/// <param name="Nearest">
/// The last value that the class paid, under its own name or a wider one; else the first that it will.
/// </param>
public sealed record RateChange(
    int Line,
    string Component,
    string Class,
    Quota Quota,
    DayRange Days,
    decimal? Before,
    decimal After,
    decimal? Nearest
)
{
    /// <summary>
    /// Whether it looks like a slip of unit: cents or EUR/MWh for EUR/kWh, a percentage for a fraction, a lost sign.
    /// </summary>
    public bool IsFar(decimal factor) =>
        (Quota == Quota.Ratio && After is >= 1 or < 0)
        || (Nearest is { } near and not 0 && (After / near >= factor || After / near <= 1 / factor));
}

/// <summary>What new rows would change in a book. Rows that only repeat it are left out.</summary>
public static class RateChanges
{
    public static List<RateChange> Of(this RateBook book, IEnumerable<Row<Rate>> rows) =>
        [
            .. rows.SelectMany(row =>
            {
                var rate = row.Value;
                var known = book.Find(rate.Component, rate.Quota, RateClasses.AndWider(rate.Class), Rome.BillableDays)
                    .Where(span => span.Rate is not null)
                    .ToList();
                return book.Find(rate.Component, rate.Quota, [rate.Class], rate.Days)
                    .Where(span => span.Rate?.Value.Value != rate.Value)
                    .Select(span => new RateChange(
                        row.Line,
                        rate.Component,
                        rate.Class,
                        rate.Quota,
                        span.Days,
                        span.Rate?.Value.Value,
                        rate.Value,
                        (known.FindLast(each => each.Days.From <= span.Days.From) ?? known.FirstOrDefault())
                            ?.Rate!
                            .Value
                            .Value
                    ));
            }),
        ];

    public static List<Row<Component>> Of(this RateBook book, IEnumerable<Row<Component>> rows) =>
        [
            .. rows.Where(row =>
                row.Value.Section is null
                || book.ChargesOf([row.Value.Class], row.Value.Days)
                    .Where(charge =>
                        (charge.Code, charge.Quota, charge.Section)
                        == (row.Value.Code, row.Value.Quota, row.Value.Section)
                    )
                    .Sum(charge => charge.Days.Count) != row.Value.Days.Count
            ),
        ];
}
