namespace Billing.UnitTests.Calendar;

/// <summary>
/// The bands from 2001 to 2099, written the plain way: no time-zone data, and Gauss's rule for Easter.
/// </summary>
internal static class NaiveCalendar
{
    private static readonly (int Day, int Month)[] Holidays =
    [
        (1, 1),
        (6, 1),
        (25, 4),
        (1, 5),
        (2, 6),
        (15, 8),
        (1, 11),
        (8, 12),
        (25, 12),
        (26, 12),
    ];

    public static LocalDate Easter(int year)
    {
        var d = ((19 * (year % 19)) + 24) % 30;
        var e = ((2 * (year % 4)) + (4 * (year % 7)) + (6 * d) + 5) % 7;
        var aWeekEarlier = e == 6 && (d == 29 || (d == 28 && year % 19 > 10));
        return new LocalDate(year, 3, 22).PlusDays(d + e - (aWeekEarlier ? 7 : 0));
    }

    public static List<Band> BandsOf(LocalDate day)
    {
        var sunday = day.DayOfWeek == IsoDayOfWeek.Sunday;
        if (sunday || Holidays.Contains((day.Day, day.Month)) || day == Easter(day.Year).PlusDays(1))
        {
            var hours = (sunday && day.Day >= 25 ? day.Month : 0) switch
            {
                3 => 23,
                10 => 25,
                _ => 24,
            };
            return [.. Enumerable.Repeat(Band.F3, hours)];
        }

        var daytime = day.DayOfWeek == IsoDayOfWeek.Saturday ? Band.F2 : Band.F1;
        return
        [
            .. Enumerable.Repeat(Band.F3, 7),
            Band.F2,
            .. Enumerable.Repeat(daytime, 11),
            .. Enumerable.Repeat(Band.F2, 4),
            Band.F3,
        ];
    }
}
