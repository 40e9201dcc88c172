namespace Billing.Pricing.Calendar;

/// <summary>
/// A day that is all F3, in the years from <paramref name="FirstYear"/> to <paramref name="LastYear"/>.
/// </summary>
/// <param name="Date">Null for Easter Monday.</param>
public sealed record Holiday(AnnualDate? Date, int FirstYear, int? LastYear = null)
{
    public bool FallsOn(LocalDate day) => IsKeptIn(day.Year) && day == DateIn(day.Year);

    /// <summary>
    /// The anonymous Gregorian algorithm (Meeus, Jones and Butcher). Its constants are the algorithm's.
    /// </summary>
    internal static LocalDate Easter(int year)
    {
        var yearInLunarCycle = year % 19;
        var century = year / 100;
        var yearInCentury = year % 100;
        var lunarCorrection = (century - ((century + 8) / 25) + 1) / 3;
        var daysToFullMoon = ((19 * yearInLunarCycle) + century - (century / 4) - lunarCorrection + 15) % 30;
        var weekdayShift = (2 * (century % 4)) + (2 * (yearInCentury / 4)) - (yearInCentury % 4);
        var daysToSunday = (32 + weekdayShift - daysToFullMoon) % 7;
        var weeksTooLate = (yearInLunarCycle + (11 * daysToFullMoon) + (22 * daysToSunday)) / 451;
        var monthAndDay = daysToFullMoon + daysToSunday - (7 * weeksTooLate) + 114;
        return new LocalDate(year, monthAndDay / 31, (monthAndDay % 31) + 1);
    }

    private bool IsKeptIn(int year) => year >= FirstYear && year <= (LastYear ?? year);

    private LocalDate DateIn(int year) => Date?.InYear(year) ?? Easter(year).PlusDays(1);
}
