using System.Globalization;
using System.Text.RegularExpressions;

namespace Billing.Inputs.Values;

/// <summary>Numbers as people write them, with either decimal mark and with or without thousands separators.</summary>
internal static partial class Numbers
{
    private const NumberStyles Styles =
        NumberStyles.AllowLeadingSign | NumberStyles.AllowDecimalPoint | NumberStyles.AllowExponent;

    /// <summary>
    /// What the text means if the decimal mark is a point, and if it is a comma. Null where it is no number.
    /// </summary>
    public static (decimal? WithPoint, decimal? WithComma) Readings(string text)
    {
        text = text.Replace('−', '-');
        return (WithPoint(text), WithPoint(string.Concat(text.Select(SwapMarks))));
    }

    private static char SwapMarks(char character) =>
        character switch
        {
            ',' => '.',
            '.' => ',',
            _ => character,
        };

    private static decimal? WithPoint(string text) =>
        Shape().IsMatch(text)
        && decimal.TryParse(Separator().Replace(text, ""), Styles, CultureInfo.InvariantCulture, out var number)
            ? number
            : null;

    [GeneratedRegex(
        @"^[-+]?(?:[0-9]*(?:\.[0-9]+)?(?:[Ee][-+]?[0-9]{1,2})?|[1-9][0-9]{0,2}(?:[, '’][0-9]{3})+(?:\.[0-9]+)?)$"
    )]
    private static partial Regex Shape();

    [GeneratedRegex("[, '’]")]
    private static partial Regex Separator();
}
