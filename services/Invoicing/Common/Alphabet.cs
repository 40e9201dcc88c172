using System.Buffers;
using System.Globalization;
using System.Text;

namespace Billing.Invoicing.Common;

/// <summary>The characters that a field may hold.</summary>
internal sealed class Alphabet(string characters)
{
    private readonly SearchValues<char> _allowed = SearchValues.Create(characters);

    /// <summary>Printable ASCII: FatturaPA's units, numbers and codes.</summary>
    public static Alphabet Ascii { get; } = new(Between(' ', '~'));

    /// <summary>Printable ISO 8859-1, without the soft hyphen: FatturaPA's names and descriptions.</summary>
    public static Alphabet Latin1 { get; } = new(Between(' ', '~') + Between('¡', '¬') + Between('®', 'ÿ'));

    public static Alphabet Sepa { get; } =
        new(Between('a', 'z') + Between('A', 'Z') + Between('0', '9') + "/-?:().,'+ ");

    public bool Holds(string text) => !text.AsSpan().ContainsAnyExcept(_allowed);

    /// <summary>
    /// Transliterates, and only then cuts, since a spelling may be longer than its character. A character with no
    /// spelling separates words, as a space does.
    /// </summary>
    /// <returns>Empty if no letter or digit is left.</returns>
    public string Fit(string text, int longest)
    {
        var fitted = new StringBuilder(text.Length);
        foreach (var character in text)
        {
            if (character != ' ' && _allowed.Contains(character))
            {
                fitted.Append(character);
            }
            else if (AsciiSpellings.Find(character) is { } spelling && Holds(spelling))
            {
                fitted.Append(spelling);
            }
            else if (!IsInsideWord(character) && EndsInWord(fitted))
            {
                fitted.Append(' ');
            }
        }

        var cut = fitted.ToString(0, Math.Min(longest, fitted.Length)).TrimEnd();
        return cut.Any(char.IsLetterOrDigit) ? cut : "";
    }

    private static bool EndsInWord(StringBuilder text) => text.Length > 0 && text[^1] != ' ';

    /// <summary>An accent that follows its letter, or an invisible mark such as the soft hyphen.</summary>
    private static bool IsInsideWord(char character) =>
        char.GetUnicodeCategory(character) is UnicodeCategory.NonSpacingMark or UnicodeCategory.Format;

    private static string Between(char first, char last) =>
        string.Concat(Enumerable.Range(first, last - first + 1).Select(code => (char)code));
}
