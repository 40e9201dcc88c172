using System.Globalization;
using Billing.Pricing;

namespace Billing.Papers.Words;

/// <summary>Numbers and dates as Italians write them, whatever the machine's culture.</summary>
public static class Italian
{
    private static readonly NumberFormatInfo Numbers = NumberFormatInfo.ReadOnly(new() { NumberDecimalSeparator = ",", NumberGroupSeparator = "." });
    private static readonly string[] Months = ["gennaio", "febbraio", "marzo", "aprile", "maggio", "giugno", "luglio", "agosto", "settembre", "ottobre", "novembre", "dicembre"];

    public static string Fixed(this decimal value, int decimals) => Round.To(decimals, value).ToString($"N{decimals}", Numbers);

    /// <summary>With the decimals that it needs, up to 8.</summary>
    public static string Number(this decimal value) => value.Fixed(8).TrimEnd('0').TrimEnd(',');

    public static string Euro(this decimal amount) => $"{amount.Fixed(2)} €";

    public static string WithSign(this decimal amount) => $"{(amount < 0 ? '-' : '+')} {Math.Abs(amount).Euro()}";

    /// <summary>At least cents, and every decimal that it has.</summary>
    public static string Price(this decimal price) => price == Round.Cents(price) ? price.Fixed(2) : price.Number();

    public static string Kwh(this decimal kwh) => $"{Round.To(3, kwh).Number()} kWh";

    public static string Percent(this decimal fraction) => $"{(100 * fraction).Number()}%";

    public static string Written(this LocalDate day) => $"{day.Day:D2}/{day.Month:D2}/{day.Year}";

    public static string Written(this DayRange days) => $"dal {days.From.Written()} al {days.To.Written()}";

    public static string Written(this YearMonth month) => $"{Months[month.Month - 1]} {month.Year}";

    /// <summary>A whole month by its name, and anything else by its days.</summary>
    public static string Brief(this DayRange days) => days == DayRange.Of(days.From.ToYearMonth()) ? days.From.ToYearMonth().Written()
        : days.From == days.To ? days.From.Written()
        : $"{(days.From.Year == days.To.Year ? days.From.Written()[..5] : days.From.Written())}–{days.To.Written()}";

    /// <summary>Months that follow each other are written as one span.</summary>
    public static string Written(this IEnumerable<YearMonth> months) => string.Join(", ", months.Distinct().Order().Index()
        .GroupBy(each => each.Item.PlusMonths(-each.Index), each => each.Item)
        .Select(run => run.Count() == 1 ? run.First().Written() : $"da {run.First().Written()} a {run.Last().Written()}"));

    public static string Abbreviation(int month) => Months[month - 1][..3];

    public static string MonthCount(int count) => count == 1 ? "1 mese" : $"{count} mesi";

    public static string PostalAddress(this Issuer issuer) => $"{issuer.Address}, {issuer.Postcode} {issuer.City} ({issuer.Province})";

    /// <returns>Null if none is given.</returns>
    public static string? Joined(string separator, params IEnumerable<string?> parts) =>
        string.Join(separator, parts.Where(part => !string.IsNullOrWhiteSpace(part))) is { Length: > 0 } text ? text : null;
}
