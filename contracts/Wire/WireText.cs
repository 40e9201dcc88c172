using System.Globalization;
using System.Text.Json;
using NodaTime.Text;

namespace Billing.Contracts;

/// <summary>Values as text, spelt as they are in JSON.</summary>
public static class WireText
{
    public static string Iso(this LocalDate day) => LocalDatePattern.Iso.Format(day);

    public static string Iso(this YearMonth month) => YearMonthPattern.Iso.Format(month);

    /// <summary>With a decimal point and no trailing zeros.</summary>
    public static string Plain(this decimal value) => value.ToString("0.############################", CultureInfo.InvariantCulture);

    /// <summary>The choice as files and the API spell it, such as <c>non-resident</c>.</summary>
    public static string Word<T>(this T choice)
        where T : struct, Enum => Words<T>.ByChoice[choice];

    private static class Words<T>
        where T : struct, Enum
    {
        public static readonly Dictionary<T, string> ByChoice =
            Enum.GetValues<T>().ToDictionary(choice => choice, choice => JsonSerializer.Serialize(choice, BillingJson.Options).Trim('"'));
    }
}
