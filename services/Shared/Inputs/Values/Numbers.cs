using System.Globalization;
using System.Text.RegularExpressions;

namespace Billing.Inputs.Values;

/// <summary>
/// What a text means if its decimal mark is a point, and if it is a comma. Null where it is no number.
/// </summary>
internal readonly record struct NumberMeanings(decimal? WithPoint, decimal? WithComma);

/// <summary>Numbers as people write them, with either decimal mark and with or without thousands separators.</summary>
internal static partial class Numbers
{
    private const NumberStyles Styles =
        NumberStyles.AllowLeadingSign | NumberStyles.AllowDecimalPoint | NumberStyles.AllowExponent;

    private const char UnicodeMinus = '−';
    private const string Ungrouped = @"[0-9]*(?:\.[0-9]+)?(?:[Ee][-+]?[0-9]{1,2})?";
    private const string GroupedInThousands = @"[1-9][0-9]{0,2}(?:[, '’][0-9]{3})+(?:\.[0-9]+)?";

    public static NumberMeanings ParseBothWays(string text)
    {
        var written = text.Replace(UnicodeMinus, '-');
        var swapped = string.Concat(written.Select(SwapPointAndComma));
        return new NumberMeanings(WithPoint: ParseWithPoint(written), WithComma: ParseWithPoint(swapped));
    }

    private static char SwapPointAndComma(char character) =>
        character switch
        {
            ',' => '.',
            '.' => ',',
            _ => character,
        };

    private static decimal? ParseWithPoint(string text)
    {
        if (!NumberWithPoint().IsMatch(text))
        {
            return null;
        }

        var ungrouped = ThousandsSeparator().Replace(text, "");
        return decimal.TryParse(ungrouped, Styles, CultureInfo.InvariantCulture, out var number) ? number : null;
    }

    [GeneratedRegex($"^[-+]?(?:{Ungrouped}|{GroupedInThousands})$")]
    private static partial Regex NumberWithPoint();

    [GeneratedRegex("[, '’]")]
    private static partial Regex ThousandsSeparator();
}
