using System.Globalization;
using System.Text.RegularExpressions;

namespace Billing.Inputs.Values;

/// <summary>Dates with the year first or the day first. A time may follow only if it is midnight.</summary>
internal static partial class Dates
{
    private const int CenturyOfShortYears = 2000;

    private const string LongYear = "(?<year>[0-9]{4})";
    private const string ShortYear = "(?<year>[0-9]{2})";
    private const string Month = "(?<month>[0-9]{1,2})";
    private const string Day = "(?<day>[0-9]{1,2})";
    private const string UnseparatedMonthAndDay = "(?<month>[0-9]{2})(?<day>[0-9]{2})";
    private const string NamedMonthAndYear = @"(?<name>[A-Za-z]{3})[A-Za-z]*\.?[-/ ](?<year>[0-9]{4}|[0-9]{2})";
    private const string Midnight = @"(?:[ T]0?0[:.]00(?:[:.]00(?:\.0+)?)?)?";

    /// <summary>Each month's first three letters in Italian and, where they differ, in English.</summary>
    private static readonly string[] MonthNames =
    [
        "gen jan",
        "feb",
        "mar",
        "apr",
        "mag may",
        "giu jun",
        "lug jul",
        "ago aug",
        "set sep",
        "ott oct",
        "nov",
        "dic dec",
    ];

    public static LocalDate? Parse(string text)
    {
        var date = YearFirst().Match(text);
        if (!date.Success)
        {
            date = DayFirst().Match(text);
        }

        if (!date.Success)
        {
            date = DayAndNamedMonth().Match(text);
        }

        return date.Success ? ToDateIfReal(ReadYear(date), ReadMonth(date), ReadPart(date, "day")) : null;
    }

    /// <summary>The first day of <c>2026-01</c>, <c>01/2026</c>, or a spreadsheet's <c>gen-26</c>.</summary>
    public static LocalDate? ParseMonth(string text)
    {
        var date = MonthAndYear().Match(text);
        return date.Success ? ToDateIfReal(ReadYear(date), ReadMonth(date), day: 1) : null;
    }

    /// <summary>The date, if the text reads as one with the month first.</summary>
    public static LocalDate? ParseMonthFirst(string text)
    {
        var date = DayFirst().Match(text);
        if (!date.Success)
        {
            return null;
        }

        return ToDateIfReal(ReadYear(date), month: ReadPart(date, "day"), day: ReadPart(date, "month"));
    }

    private static LocalDate? ToDateIfReal(int year, int month, int day)
    {
        var isReal = month is >= 1 and <= 12 && day >= 1 && day <= CalendarSystem.Iso.GetDaysInMonth(year, month);
        return isReal ? new LocalDate(year, month, day) : null;
    }

    private static int ReadYear(Match date)
    {
        var year = ReadPart(date, "year");
        return date.Groups["year"].Length == 2 ? CenturyOfShortYears + year : year;
    }

    /// <returns>Zero for a name that is no month's.</returns>
    private static int ReadMonth(Match date)
    {
        var name = date.Groups["name"].Value.ToLowerInvariant();
        if (name == "")
        {
            return ReadPart(date, "month");
        }

        return Array.FindIndex(MonthNames, names => names.Contains(name, StringComparison.Ordinal)) + 1;
    }

    private static int ReadPart(Match date, string name) =>
        int.Parse(date.Groups[name].ValueSpan, CultureInfo.InvariantCulture);

    [GeneratedRegex($"^{LongYear}(?:[-/.]{Month}[-/.]{Day}|{UnseparatedMonthAndDay}){Midnight}$")]
    private static partial Regex YearFirst();

    // With dashes the year needs four digits: 26-01-15 could start with it.
    [GeneratedRegex($"^{Day}[-/.]{Month}(?:[-/.]{LongYear}|[/.]{ShortYear}){Midnight}$")]
    private static partial Regex DayFirst();

    [GeneratedRegex($"^{Day}[°º]?[-/ ]{NamedMonthAndYear}$")]
    private static partial Regex DayAndNamedMonth();

    [GeneratedRegex($"^(?:{LongYear}[-/]{Month}|{Month}[-/]{LongYear}|{NamedMonthAndYear})$")]
    private static partial Regex MonthAndYear();
}
