using System.Globalization;
using System.Reflection;
using System.Text.Json;
using System.Text.Json.Serialization;
using NodaTime.Text;

namespace Billing.Contracts;

/// <summary>Values as text, spelt as they are in JSON.</summary>
public static class WireText
{
    public static string Iso(this LocalDate day) => LocalDatePattern.Iso.Format(day);

    public static string Iso(this YearMonth month) => YearMonthPattern.Iso.Format(month);

    /// <summary>With a decimal point and no trailing zeros.</summary>
    public static string Plain(this decimal value) =>
        value == 0 ? "0"
        : value.Scale == 0 ? value.ToString(CultureInfo.InvariantCulture)
        : value.ToString(CultureInfo.InvariantCulture).TrimEnd('0').TrimEnd('.');

    /// <summary>The choice as files and the API spell it, such as <c>non-resident</c>.</summary>
    public static string Word<T>(this T choice)
        where T : struct, Enum => Words<T>.ByChoice[choice];

    /// <summary>All the words of a kind of choice, in the order of their values.</summary>
    public static IEnumerable<string> WordsOf(Type choices) =>
        Enum.GetNames(choices)
            .Select(name =>
                choices.GetField(name)!.GetCustomAttribute<JsonStringEnumMemberNameAttribute>()?.Name
                ?? JsonNamingPolicy.KebabCaseLower.ConvertName(name)
            );

    private static class Words<T>
        where T : struct, Enum
    {
        public static readonly Dictionary<T, string> ByChoice = Enum.GetValues<T>()
            .Zip(WordsOf(typeof(T)))
            .ToDictionary();
    }
}
