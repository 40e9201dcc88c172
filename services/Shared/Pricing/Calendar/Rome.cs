namespace Billing.Pricing.Calendar;

/// <summary>Days and hours as Italy counts them, whatever the machine's zone.</summary>
public static class Rome
{
    public static DateTimeZone Zone { get; } = DateTimeZoneProviders.Tzdb["Europe/Rome"];

    /// <summary>
    /// The years that input may name. A date outside them is a slip, and would make a supply of centuries.
    /// </summary>
    public static DayRange BillableDays { get; } = new(new LocalDate(2000, 1, 1), new LocalDate(2099, 12, 31));

    // For each billable day, the hours from 1970 to its start, or zero until it is first asked for.
    private static readonly int[] Midnights = new int[BillableDays.Count + 1];

    public static LocalDateTime Now(this IClock clock) => clock.GetCurrentInstant().InZone(Zone).LocalDateTime;

    public static LocalDate Today(this IClock clock) => clock.Now().Date;

    /// <summary>24, or 23 and 25 on the days when the clocks change.</summary>
    public static int HoursIn(LocalDate day) => HoursIn(new DayRange(day, day));

    public static int HoursIn(DayRange days) => HoursBetween(days.From, days.To.PlusDays(1));

    /// <summary>How many hours of <paramref name="days"/> have passed when <paramref name="day"/> starts.</summary>
    public static int HoursBefore(LocalDate day, DayRange days) => HoursBetween(days.From, day);

    private static int HoursBetween(LocalDate from, LocalDate until)
    {
        if (CachedMidnight(until) is { } end && CachedMidnight(from) is { } start)
        {
            return end - start;
        }

        return (int)(Zone.AtStartOfDay(until) - Zone.AtStartOfDay(from)).TotalHours;
    }

    /// <returns>The hours from 1970 to the day's start, or null for a day that is not billable.</returns>
    private static int? CachedMidnight(LocalDate day)
    {
        var index = Period.DaysBetween(BillableDays.From, day);
        if (index < 0 || index >= Midnights.Length)
        {
            return null;
        }

        if (Midnights[index] == 0)
        {
            var seconds = Zone.AtStartOfDay(day).ToInstant().ToUnixTimeSeconds();
            Midnights[index] = (int)(seconds / NodaConstants.SecondsPerHour);
        }

        return Midnights[index];
    }
}
