using Billing.Inputs.Tables;
using Billing.Inputs.Values;

namespace Billing.Inputs.Bank;

/// <summary>Values as CBI's 120 columns and MT940 write them.</summary>
internal static class FixedFields
{
    private const string Century = "20";
    private const int DayDigits = 6;

    /// <summary>With a decimal comma, which may have no digit after it.</summary>
    public static decimal ParseAmount(string text) =>
        new Field("amount", text.Trim(), FixedNotation.DecimalComma).ToWholeCents();

    public static bool ParseIsCredit(string mark) =>
        new Field("sign", mark, FixedNotation.DecimalComma).ToOneOf("C", "D") == "C";

    public static Balance ParseBalance(LocalDate day, string mark, string amount) =>
        new(day, ParseIsCredit(mark) ? ParseAmount(amount) : -ParseAmount(amount));

    /// <summary>YYMMDD.</summary>
    public static LocalDate ParseYearFirst(string text) => ParseDay(text, yearFirst: text);

    /// <summary>DDMMYY.</summary>
    public static LocalDate ParseDayFirst(string text) =>
        ParseDay(text, yearFirst: text.Length == DayDigits ? $"{text[4..]}{text[2..4]}{text[..2]}" : "");

    /// <summary>On one line, with single spaces, and fit to store. Null if it is blank.</summary>
    public static string? ToText(string text) =>
        Cell.FromText(text) is { IsEmpty: false } cell
            ? Printable.Clean(cell.Text, TransactionFields.LongestRemittance)
            : null;

    public static string? ToReference(string text) => IsoFields.UnlessPlaceholder(ToText(text));

    private static LocalDate ParseDay(string written, string yearFirst)
    {
        var day = yearFirst.All(char.IsAsciiDigit) ? Dates.Parse(Century + yearFirst) : null;
        return day ?? throw new RefusalException($"{written.Quoted()} is not a date");
    }
}
