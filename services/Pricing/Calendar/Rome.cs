namespace Billing.Pricing.Calendar;

/// <summary>Days and hours as Italy counts them, whatever the machine's zone.</summary>
public static class Rome
{
    public static DateTimeZone Zone { get; } = DateTimeZoneProviders.Tzdb["Europe/Rome"];

    /// <summary>The years that input may name. A date outside them is a slip, and would make a supply of centuries.</summary>
    public static DayRange BillableDays { get; } = new(new LocalDate(2000, 1, 1), new LocalDate(2099, 12, 31));

    public static LocalDateTime Now(this IClock clock) => clock.GetCurrentInstant().InZone(Zone).LocalDateTime;

    public static LocalDate Today(this IClock clock) => clock.Now().Date;

    /// <summary>24, or 23 and 25 on the days when the clocks change.</summary>
    public static int HoursIn(LocalDate day) => HoursIn(new DayRange(day, day));

    public static int HoursIn(DayRange days) => (int)(Zone.AtStartOfDay(days.To.PlusDays(1)) - Zone.AtStartOfDay(days.From)).TotalHours;

    /// <summary>How many hours of <paramref name="days"/> have passed when <paramref name="day"/> starts.</summary>
    public static int HoursBefore(LocalDate day, DayRange days) => HoursIn(days with { To = day.PlusDays(-1) });
}
