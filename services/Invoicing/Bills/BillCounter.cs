using Billing.Platform.Storage;

namespace Billing.Invoicing.Bills;

/// <summary>An administrator has chosen the series, and the counter of a year's next bill.</summary>
/// <param name="After">The last counter that had been given in that year, or 0.</param>
internal sealed record NumberingChanged(int Year, int After, int Next, string? Series, string Reason);

/// <summary>A year's next bill takes this counter, unless the year is past it.</summary>
internal sealed record CounterTarget(int Year, int Next);

/// <summary>
/// The last number given. It is read and moved on in the issuing transaction, under the runs' lock, so numbers have no
/// gaps but those that an administrator makes.
/// </summary>
internal sealed record BillCounter(string Id, LocalDate Day, int Last) : IDocument
{
    public const string Key = "bills";

    /// <summary>With it, the longest number has the 20 characters that FatturaPA allows.</summary>
    public const int LongestSeries = 5;

    public static string StreamPrefix => "counter";

    /// <summary>It ends every number, and has no counter of its own.</summary>
    public string? Series { get; init; }

    /// <summary>It is kept apart from <see cref="Last"/>, so a wrong one can be put right until it is used.</summary>
    public CounterTarget? Target { get; init; }

    internal string Number => Series is null ? $"{Day.Year}-{Last:D6}" : $"{Day.Year}-{Last:D6}-{Series}";

    /// <summary>Letters alone, so that no reader can take a series for a part of the counter.</summary>
    public static bool IsSeries(string text) => text.Length is > 0 and <= LongestSeries && text.All(char.IsAsciiLetter);

    /// <summary>If the clock was set back, the date stands still, so that numbers stay in date order.</summary>
    public LocalDate DateOn(LocalDate today) => LocalDate.Max(Day, today);

    /// <summary>The last counter given in the year of that day, or 0: numbers restart each year.</summary>
    public int LastInYearOf(LocalDate today) => today.Year > Day.Year ? 0 : Last;

    public BillCounter Next(LocalDate today)
    {
        var day = DateOn(today);
        var least = Target?.Year == day.Year ? Target.Next : 1;
        return this with { Day = day, Last = Math.Max(LastInYearOf(today) + 1, least) };
    }

    public BillCounter Apply(NumberingChanged changed) =>
        this with
        {
            Series = changed.Series,
            Target = new CounterTarget(changed.Year, changed.Next),
        };
}
