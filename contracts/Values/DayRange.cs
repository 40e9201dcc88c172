using System.Text.Json.Serialization;

namespace Billing.Contracts;

/// <summary>Days in Europe/Rome. Both ends are included.</summary>
public readonly record struct DayRange(LocalDate From, LocalDate To)
{
    [JsonIgnore]
    public int Count => Period.DaysBetween(From, To) + 1;

    public static DayRange Of(YearMonth month)
    {
        var lastDay = month.Calendar.GetDaysInMonth(month.Year, month.Month);
        return new DayRange(month.OnDayOfMonth(1), month.OnDayOfMonth(lastDay));
    }

    public bool Contains(LocalDate day) => From <= day && day <= To;

    /// <summary>The days in both ranges, or null if there are none.</summary>
    public DayRange? Overlap(DayRange other) =>
        From <= other.To && other.From <= To
            ? new DayRange(LocalDate.Max(From, other.From), LocalDate.Min(To, other.To))
            : null;

    public IEnumerable<LocalDate> EachDay() => new DateInterval(From, To);

    /// <summary>Every month that the range touches.</summary>
    public IEnumerable<YearMonth> EachMonth()
    {
        for (var month = From.ToYearMonth(); month <= To.ToYearMonth(); month = month.PlusMonths(1))
        {
            yield return month;
        }
    }

    public override string ToString() => From == To ? From.Iso() : $"{From.Iso()} to {To.Iso()}";
}
