using System.Text.RegularExpressions;

namespace Billing.Inputs.Values;

/// <summary>Tells when two ways of writing a heading or a word are the same.</summary>
internal static partial class Spelling
{
    private const string AccentedVowels = "àáèéìíòóùú";
    private const string PlainVowels = "aaeeiioouu";

    private static readonly string[] Prepositions = ["di", "del", "dell", "della", "dello", "in"];

    /// <summary>
    /// Case, accents, spaces and signs do not count. Nor do prepositions: <c>Data di inizio</c> is <c>Data inizio</c>.
    /// </summary>
    public static string ToKey(string text) =>
        string.Concat(SplitIntoWords(text).Where(word => !Prepositions.Contains(word)));

    /// <summary>As <see cref="ToKey"/>, but every word counts, so that a heading may be <c>In</c>.</summary>
    public static string ToWholeKey(string text) => string.Concat(SplitIntoWords(text));

    /// <summary>In small letters, without accents.</summary>
    public static IEnumerable<string> SplitIntoWords(string text) =>
        Word().Matches(text.ToLowerInvariant()).Select(word => string.Concat(word.Value.Select(RemoveAccent)));

    public static string RemoveSpaces(string code) => code.Replace(" ", "", StringComparison.Ordinal);

    private static char RemoveAccent(char letter)
    {
        var index = AccentedVowels.IndexOf(letter, StringComparison.Ordinal);
        return index < 0 ? letter : PlainVowels[index];
    }

    [GeneratedRegex(@"[\p{L}\p{Nd}]+")]
    private static partial Regex Word();
}
