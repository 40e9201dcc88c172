using Billing.Inputs;
using Billing.Supplies.Customers;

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

    /// <summary>What a holder is found by. A phone number is one word, however it was grouped.</summary>
    /// <param name="key">A POD, or a customer's id.</param>
    public static string ForHolder(string key, HolderDetails holder)
    {
        var phone = string.Concat(Split(holder.Phone ?? ""));
        var text = $"{key} {holder.Name} {holder.TaxCode} {holder.VatNumber} {holder.Email} {holder.Pec} {phone}";
        return string.Join(' ', Split(text));
    }

    /// <summary>For SQL's <c>like</c>. A VAT number is found with its country's prefix too.</summary>
    public static string[] ToPatterns(string text)
    {
        var vatNumber = TypedCodes.VatNumber(text);
        var words = VatNumbers.IsValid(vatNumber) ? [vatNumber] : Split(text);
        return [.. words.Select(word => $"%{word}%")];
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
