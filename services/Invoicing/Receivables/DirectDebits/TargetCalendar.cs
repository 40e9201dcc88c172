using Billing.Pricing.Calendar;

namespace Billing.Invoicing.Receivables.DirectDebits;

/// <summary>The days on which euro payments settle. Italy's own holidays do not count.</summary>
internal static class TargetCalendar
{
    private static readonly Holiday EasterMonday = new(null, FirstYear: 2000);

    public static LocalDate OnOrAfter(LocalDate day) => IsClosed(day) ? OnOrAfter(day.PlusDays(1)) : day;

    /// <summary>The day itself is not counted. With no days to count, it is <see cref="OnOrAfter"/>.</summary>
    public static LocalDate After(LocalDate day, int businessDays) =>
        OnOrAfter(Enumerable.Range(0, businessDays).Aggregate(day, (last, _) => OnOrAfter(last.PlusDays(1))));

    private static bool IsClosed(LocalDate day) =>
        day
            is { DayOfWeek: IsoDayOfWeek.Saturday or IsoDayOfWeek.Sunday }
                or { Month: 1 or 5, Day: 1 }
                or { Month: 12, Day: 25 or 26 }
        || IsGoodFriday(day)
        || EasterMonday.FallsOn(day);

    private static bool IsGoodFriday(LocalDate day) => EasterMonday.FallsOn(day.PlusDays(3));
}
