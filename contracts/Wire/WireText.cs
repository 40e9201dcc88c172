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
    public static string Plain(this decimal value)
    {
        if (value == 0)
        {
            return "0";
        }

        var text = value.ToString(CultureInfo.InvariantCulture);
        return value.Scale == 0 ? text : text.TrimEnd('0').TrimEnd('.');
    }

    /// <summary>The choice as files and the API spell it, such as <c>non-resident</c>.</summary>
    public static string Word<T>(this T choice)
        where T : struct, Enum => Words<T>.ByChoice[choice];

    /// <summary>All the words of a kind of choice, in the order of their values.</summary>
    public static IEnumerable<string> WordsOf(Type choices) =>
        Enum.GetNames(choices).Select(name => Spell(choices, name));

    private static string Spell(Type choices, string name)
    {
        var ownSpelling = choices.GetField(name)?.GetCustomAttribute<JsonStringEnumMemberNameAttribute>();
        return ownSpelling?.Name ?? JsonNamingPolicy.KebabCaseLower.ConvertName(name);
    }

    private static class Words<T>
        where T : struct, Enum
    {
        public static readonly Dictionary<T, string> ByChoice = Enum.GetValues<T>()
            .Zip(WordsOf(typeof(T)))
            .ToDictionary();
    }
}
