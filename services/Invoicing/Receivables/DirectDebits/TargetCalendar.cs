using Billing.Pricing.Calendar;

namespace Billing.Invoicing.Receivables.DirectDebits;

/// <summary>The days on which euro payments settle. Italy's own holidays do not count.</summary>
internal static class TargetCalendar
{
    private static readonly Holiday EasterMonday = new(null, FirstYear: 2000);

    public static LocalDate OnOrAfter(LocalDate day) => IsClosed(day) ? OnOrAfter(day.PlusDays(1)) : day;

    /// <summary>The day itself is not counted. With no days to count, it is <see cref="OnOrAfter"/>.</summary>
    public static LocalDate After(LocalDate day, int businessDays)
    {
        var reached = day;
        for (var counted = 0; counted < businessDays; counted++)
        {
            reached = OnOrAfter(reached.PlusDays(1));
        }

        return OnOrAfter(reached);
    }

    public static bool IsClosed(LocalDate day) =>
        IsWeekend(day) || IsFixedHoliday(day) || IsGoodFriday(day) || EasterMonday.FallsOn(day);

    private static bool IsWeekend(LocalDate day) => day.DayOfWeek is IsoDayOfWeek.Saturday or IsoDayOfWeek.Sunday;

    private static bool IsFixedHoliday(LocalDate day) =>
        day is { Month: 1 or 5, Day: 1 } or { Month: 12, Day: 25 or 26 };

    private static bool IsGoodFriday(LocalDate day) => EasterMonday.FallsOn(day.PlusDays(3));
}
