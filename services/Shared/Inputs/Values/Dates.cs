using System.Globalization;
using System.Text.RegularExpressions;

namespace Billing.Inputs.Values;

/// <summary>Dates with the year first or the day first. A time may follow only if it is midnight.</summary>
internal static partial class Dates
{
    private const string Midnight = @"(?:[ T]0?0[:.]00(?:[:.]00(?:\.0+)?)?)?";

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

    public static LocalDate? Parse(string text) =>
        (YearFirst().Match(text) is { Success: true } iso ? iso : DayFirst().Match(text)) is { Success: true } date
            ? Of(Year(date), Part(date, "month"), Part(date, "day"))
            : null;

    /// <summary>The first day of <c>2026-01</c>, <c>01/2026</c>, or a spreadsheet's <c>gen-26</c>.</summary>
    public static LocalDate? ParseMonth(string text)
    {
        if (Month().Match(text) is not { Success: true } month)
        {
            return null;
        }

        var name = month.Groups["name"].Value.ToLowerInvariant();
        return Of(
            Year(month),
            name == ""
                ? Part(month, "month")
                : Array.FindIndex(MonthNames, names => names.Contains(name, StringComparison.Ordinal)) + 1,
            1
        );
    }

    /// <summary>The date, if the text reads as one with the month first.</summary>
    public static LocalDate? ParseMonthFirst(string text) =>
        DayFirst().Match(text) is { Success: true } date
            ? Of(Year(date), Part(date, "day"), Part(date, "month"))
            : null;

    private static LocalDate? Of(int year, int month, int day) =>
        month is >= 1 and <= 12 && day >= 1 && day <= CalendarSystem.Iso.GetDaysInMonth(year, month)
            ? new LocalDate(year, month, day)
            : null;

    private static int Year(Match date) => Part(date, "year") + (date.Groups["year"].Length == 2 ? 2000 : 0);

    private static int Part(Match date, string name) =>
        int.Parse(date.Groups[name].ValueSpan, CultureInfo.InvariantCulture);

    [GeneratedRegex(
        $"^(?<year>[0-9]{{4}})(?:[-/.](?<month>[0-9]{{1,2}})[-/.](?<day>[0-9]{{1,2}})|(?<month>[0-9]{{2}})(?<day>[0-9]{{2}})){Midnight}$"
    )]
    private static partial Regex YearFirst();

    // With dashes the year needs four digits: 26-01-15 could start with it.
    [GeneratedRegex(
        $"^(?<day>[0-9]{{1,2}})[-/.](?<month>[0-9]{{1,2}})(?:[-/.](?<year>[0-9]{{4}})|[/.](?<year>[0-9]{{2}})){Midnight}$"
    )]
    private static partial Regex DayFirst();

    [GeneratedRegex(
        "^(?:(?<year>[0-9]{4})[-/](?<month>[0-9]{1,2})|(?<month>[0-9]{1,2})[-/](?<year>[0-9]{4})|(?<name>[A-Za-z]{3})[a-z]*[- ](?<year>[0-9]{4}|[0-9]{2}))$"
    )]
    private static partial Regex Month();
}
