using System.Text;

namespace Billing.Inputs.Values;

/// <summary>
/// Makes input fit to show and to store: PostgreSQL's jsonb takes neither NUL nor half a surrogate pair.
/// </summary>
internal static class Printable
{
    public const int LongestQuote = 60;

    public static string Quoted(this string input) => $"'{Clean(input, LongestQuote)}'";

    /// <summary>Replaces each character that is not printable, and cuts a long text short with an ellipsis.</summary>
    public static string Clean(string text, int longest)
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

    public static bool IsPrintable(string text, int longest) => text.Length <= longest && IsPrintable(text);

    private static bool IsPrintable(Rune rune) => !Rune.IsControl(rune) && rune != Rune.ReplacementChar;
}
