using System.Globalization;
using Billing.Pricing;

namespace Billing.Pdf.Words;

/// <summary>Numbers and dates as Italians write them, whatever the machine's culture.</summary>
public static class Italian
{
    private static readonly NumberFormatInfo Numbers = NumberFormatInfo.ReadOnly(
        new() { NumberDecimalSeparator = ",", NumberGroupSeparator = "." }
    );

    private static readonly string[] Months =
    [
        "gennaio",
        "febbraio",
        "marzo",
        "aprile",
        "maggio",
        "giugno",
        "luglio",
        "agosto",
        "settembre",
        "ottobre",
        "novembre",
        "dicembre",
    ];

    public static string WithDecimals(this decimal value, int decimals) =>
        Round.To(decimals, value).ToString($"N{decimals}", Numbers);

    /// <summary>With the decimals that it needs, up to 8.</summary>
    public static string AsNumber(this decimal value) => value.WithDecimals(8).TrimEnd('0').TrimEnd(',');

    public static string AsEuro(this decimal amount) => $"{amount.WithDecimals(2)} €";

    public static string AsSignedEuro(this decimal amount) => $"{(amount < 0 ? '-' : '+')} {Math.Abs(amount).AsEuro()}";

    /// <summary>At least cents, and every decimal that it has.</summary>
    public static string AsPrice(this decimal price) =>
        price == Round.Cents(price) ? price.WithDecimals(2) : price.AsNumber();

    public static string AsKwh(this decimal kwh) => $"{Round.To(3, kwh).AsNumber()} kWh";

    public static string AsKw(this decimal kw) => $"{kw.AsNumber()} kW";

    public static string AsPercent(this decimal fraction) => $"{(100 * fraction).AsNumber()}%";

    public static string InItalian(this LocalDate day) => $"{day.Day:D2}/{day.Month:D2}/{day.Year}";

    public static string InItalian(this DayRange days) => $"dal {days.From.InItalian()} al {days.To.InItalian()}";

    public static string InItalian(this YearMonth month) => $"{Months[month.Month - 1]} {month.Year}";

    /// <summary>Months that follow each other are written as one span.</summary>
    public static string InItalian(this IEnumerable<YearMonth> months)
    {
        // Each month of an unbroken span, less its place in the list, gives the same month.
        var ordered = months.Distinct().Order().Index();
        var spans = ordered.GroupBy(month => month.Item.PlusMonths(-month.Index), month => month.Item);
        return string.Join(", ", spans.Select(span => DescribeSpan(span.First(), span.Last())));
    }

    public static string DescribeSpan(YearMonth first, YearMonth last)
    {
        if (first == last)
        {
            return first.InItalian();
        }

        var until = last.InItalian();
        var preposition = until.StartsWith('a') ? "ad" : "a";
        return $"da {first.InItalian()} {preposition} {until}";
    }

    /// <summary>A whole month by its name, and anything else by its days.</summary>
    public static string InBrief(this DayRange days)
    {
        var month = days.From.ToYearMonth();
        if (days == DayRange.Of(month))
        {
            return month.InItalian();
        }

        if (days.From == days.To)
        {
            return days.From.InItalian();
        }

        var from = days.From.Year == days.To.Year ? $"{days.From.Day:D2}/{days.From.Month:D2}" : days.From.InItalian();
        return $"{from}–{days.To.InItalian()}";
    }

    public static string AbbreviateMonth(int month) => Months[month - 1][..3];

    public static string MonthCount(int count) => count == 1 ? "1 mese" : $"{count} mesi";

    public static string PostalAddress(this Issuer issuer)
    {
        var province = issuer.Province.Length == 0 ? "" : $" ({issuer.Province})";
        return $"{issuer.Address}, {issuer.Postcode} {issuer.City}{province}";
    }

    /// <summary>Joins the parts that are not blank.</summary>
    /// <returns>Null if none is given.</returns>
    public static string? JoinGiven(string separator, params IEnumerable<string?> parts)
    {
        var text = string.Join(separator, parts.Where(part => !string.IsNullOrWhiteSpace(part)));
        return text.Length > 0 ? text : null;
    }
}
