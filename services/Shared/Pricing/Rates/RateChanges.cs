using Billing.Pricing.Calendar;

namespace Billing.Pricing.Rates;

/// <summary>What one row of a file would change, on some of its days.</summary>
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
    public bool IsFar(decimal factor) => IsNoFraction() || IsFarFromNearest(factor);

    private bool IsNoFraction() => Quota == Quota.Ratio && After is >= 1 or < 0;

    private bool IsFarFromNearest(decimal factor)
    {
        if (Nearest is not { } nearest || nearest == 0)
        {
            return false;
        }

        var ratio = After / nearest;
        return ratio >= factor || ratio <= 1 / factor;
    }
}

/// <summary>What new rows would change in a book. Rows that only repeat it are left out.</summary>
public static class RateChanges
{
    public static List<RateChange> Of(this RateBook book, IEnumerable<Row<Rate>> rows) =>
        [.. rows.SelectMany(row => FindChanges(book, row))];

    public static List<Row<Component>> Of(this RateBook book, IEnumerable<Row<Component>> rows) =>
        [.. rows.Where(row => IsChange(book, row.Value))];

    private static IEnumerable<RateChange> FindChanges(RateBook book, Row<Rate> row)
    {
        var rate = row.Value;
        var everPaid = book.Find(rate.Component, rate.Quota, RateClasses.AndWider(rate.Class), Rome.BillableDays)
            .Where(span => span.Rate is not null)
            .ToList();
        var replaced = book.Find(rate.Component, rate.Quota, [rate.Class], rate.Days);
        foreach (var span in replaced.Where(span => span.Value != rate.Value))
        {
            var nearest = everPaid.FindLast(paid => paid.Days.From <= span.Days.From) ?? everPaid.FirstOrDefault();
            yield return new RateChange(
                row.Line,
                rate.Component,
                rate.Class,
                rate.Quota,
                span.Days,
                Before: span.Value,
                After: rate.Value,
                nearest?.Value
            );
        }
    }

    /// <summary>
    /// A withdrawal always counts as a change. A charge does unless it is already due on all its days.
    /// </summary>
    private static bool IsChange(RateBook book, Component component)
    {
        if (component.Section is null)
        {
            return true;
        }

        var daysAlreadyDue = book.ChargesOf([component.Class], component.Days)
            .Where(IsSameCharge)
            .Sum(charge => charge.Days.Count);
        return daysAlreadyDue != component.Days.Count;

        bool IsSameCharge(Component charge) =>
            charge.Code == component.Code && charge.Quota == component.Quota && charge.Section == component.Section;
    }
}
