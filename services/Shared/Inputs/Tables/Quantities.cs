using System.Text.RegularExpressions;
using Billing.Inputs.Values;

namespace Billing.Inputs.Tables;

/// <summary>
/// Numbers as people write them with their unit: <c>-€ 12,50</c>, <c>4,5 kW</c>, <c>22%</c>. The unit may be left out.
/// Any other unit is refused, and never converted.
/// </summary>
internal static partial class Quantities
{
    public const string Euro = "€";

    private const string EuroSpellings = "€|euro|eur";

    public static decimal ToEuros(this Field field) =>
        TableNotation.ParseWithoutThirdDecimal(field.WithoutUnit(Euro), Bounds.Euros);

    public static decimal ToKwh(this Field field) =>
        TableNotation.ParseWithoutThirdDecimal(field.WithoutUnit("kWh", "kWh/anno"), Bounds.Kwh);

    public static decimal ToKw(this Field field) => field.WithoutUnit("kW").ToNumber(Bounds.ContractKw);

    /// <summary>A fraction from 0 to 1, written as one or in per cent.</summary>
    public static decimal ToShare(this Field field)
    {
        var number = field.WithoutUnit("%");
        var isInPerCent = field.Text.EndsWith('%');
        return isInPerCent ? ParsePerCent(number) : number.ToNumber(Bounds.Ratio);
    }

    /// <summary>A share in a column whose heading has <c>%</c>. There a bare 0,5 can mean two things.</summary>
    public static decimal ToShareUnderPerCentHeading(this Field field)
    {
        if (field.Text.EndsWith('%'))
        {
            return field.ToShare();
        }

        var share = ParsePerCent(field);
        var couldBeFraction = share is > 0 and <= 0.01m;
        return couldBeFraction ? throw field.Refusal("could be a fraction or per cent: write it with %") : share;
    }

    /// <summary>The bare number, with its sign before it.</summary>
    /// <param name="units">The spellings of the column's unit. A refusal names the first.</param>
    public static Field WithoutUnit(this Field field, params ReadOnlySpan<string> units)
    {
        if (Split(field.Text) is not var (number, unit))
        {
            return field;
        }

        foreach (var allowed in units)
        {
            if (unit == "" || unit.Equals(allowed, StringComparison.OrdinalIgnoreCase))
            {
                return field with { Text = number };
            }
        }

        throw field.Refusal($"has a unit other than {units[0]}");
    }

    /// <summary>The number in a text such as <c>12,50 €</c>. Null if it has no unit that tables use.</summary>
    public static string? FindNumberWithUnit(string text) =>
        Split(text) is var (number, unit) && KnownUnit().IsMatch(unit) ? number : null;

    private static decimal ParsePerCent(Field number) => number.ToNumber(new Bounds(0, 100)) / 100;

    /// <returns>Null if the text is not one number with a unit or a sign around it.</returns>
    private static (string Number, string Unit)? Split(string text)
    {
        var isBare = text == "" || (char.IsAsciiDigit(text[0]) && char.IsAsciiDigit(text[^1]));
        if (isBare || NumberWithUnit().Match(text) is not { Success: true } match)
        {
            return null;
        }

        var signs = string.Concat(match.Groups["sign"].Captures.Select(sign => sign.Value));
        var unit = Spelling.RemoveSpaces(match.Groups["before"].Value + match.Groups["after"].Value);
        return (signs + match.Groups["digits"].Value, EuroWord().Replace(unit, Euro));
    }

    // Accounting programs put the sign before the euro, after it, or after the digits.
    [GeneratedRegex(
        $"^(?<sign>[-+−])? ?(?<before>{EuroSpellings})? ?(?<sign>[-+−])? ?"
            + "(?<digits>[0-9](?:[0-9.,'’ ]*[0-9])?) ?(?<sign>-)?(?<after>[^0-9]*)$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex NumberWithUnit();

    [GeneratedRegex(EuroSpellings, RegexOptions.IgnoreCase)]
    private static partial Regex EuroWord();

    [GeneratedRegex("^(?:€|%|kW)", RegexOptions.IgnoreCase)]
    private static partial Regex KnownUnit();
}
