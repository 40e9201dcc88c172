namespace Billing.Supplies.Listings;

/// <summary>Text as a search compares it: letters and digits only, in lower case, and without accents.</summary>
internal static class SearchWords
{
    private const string Accented = "àáâãäåăçćčèéêëìíîïñòóôõöøšșțùúûüýž";
    private const string Plain = "aaaaaaaccceeeeiiiinoooooosstuuuuyz";

    public static string[] Split(string text) =>
        string.Concat(
                text.ToLowerInvariant().Where(letter => letter is not ('.' or >= '\u0300' and <= '\u036f')).Select(Fold)
            )
            .Split(' ', StringSplitOptions.RemoveEmptyEntries);

    private static char Fold(char letter) =>
        Accented.IndexOf(letter) is >= 0 and var at ? Plain[at]
        : char.IsLetterOrDigit(letter) ? letter
        : ' ';
}
