namespace Billing.Supplies.Listings;

/// <summary>Text as a search compares it: letters and digits only, in lower case, and without accents.</summary>
internal static class SearchWords
{
    private const string Accented = "àáâãäåăçćčèéêëìíîïñòóôõöøšșțùúûüýž";
    private const string Unaccented = "aaaaaaaccceeeeiiiinoooooosstuuuuyz";

    public static string[] Split(string text)
    {
        var letters = text.ToLowerInvariant().Where(letter => !IsDropped(letter)).Select(Simplify);
        return string.Concat(letters).Split(' ', StringSplitOptions.RemoveEmptyEntries);
    }

    /// <summary>Full stops and combining accents do not part a word: "S.r.l." is "srl".</summary>
    private static bool IsDropped(char letter) => letter is '.' or (>= '\u0300' and <= '\u036f');

    private static char Simplify(char letter)
    {
        var index = Accented.IndexOf(letter);
        if (index >= 0)
        {
            return Unaccented[index];
        }

        return char.IsLetterOrDigit(letter) ? letter : ' ';
    }
}
