using System.Text;

namespace Billing.Inputs.Values;

/// <summary>
/// Makes input fit to show and to store: PostgreSQL's jsonb takes neither NUL nor half a surrogate pair.
/// </summary>
internal static class Printable
{
    private const int LongestQuote = 60;

    public static string Quoted(this string input) => $"'{Of(input, LongestQuote)}'";

    public static string Of(string text, int longest)
    {
        var printable = new StringBuilder();
        foreach (var rune in text.EnumerateRunes())
        {
            if (printable.Length >= longest)
            {
                return printable.Append('…').ToString();
            }

            printable.Append(IsPrintable(rune) ? rune : Rune.ReplacementChar);
        }

        return printable.ToString();
    }

    /// <summary>False for control characters, and for those that were lost in decoding.</summary>
    public static bool IsPrintable(string text) => text.EnumerateRunes().All(IsPrintable);

    private static bool IsPrintable(Rune rune) => !Rune.IsControl(rune) && rune != Rune.ReplacementChar;
}
