namespace Billing.Pricing.Calendar;

/// <summary>
/// A day that is all F3, in the years from <paramref name="FirstYear"/> to <paramref name="LastYear"/>.
/// </summary>
/// <param name="Date">Null for Easter Monday.</param>
public sealed record Holiday(AnnualDate? Date, int FirstYear, int? LastYear = null)
{
    public bool FallsOn(LocalDate day) =>
        day.Year >= FirstYear
        && day.Year <= (LastYear ?? day.Year)
        && day == (Date?.InYear(day.Year) ?? Easter(day.Year).PlusDays(1));

    /// <summary>The anonymous Gregorian algorithm (Meeus, Jones and Butcher).</summary>
    internal static LocalDate Easter(int year)
    {
        var (golden, century, rest) = (year % 19, year / 100, year % 100);
        var moon = ((19 * golden) + century - (century / 4) - ((century - ((century + 8) / 25) + 1) / 3) + 15) % 30;
        var toSunday = (32 + (2 * (century % 4)) + (2 * (rest / 4)) - moon - (rest % 4)) % 7;
        var offset = moon + toSunday - (7 * ((golden + (11 * moon) + (22 * toSunday)) / 451)) + 114;
        return new LocalDate(year, offset / 31, (offset % 31) + 1);
    }
}
