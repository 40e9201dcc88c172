using System.Text.RegularExpressions;
using Billing.Invoicing.Common;

namespace Billing.Invoicing.Receivables.DirectDebits;

/// <summary>Ids come back in the bank's answers, so one that does not fit is refused, never altered.</summary>
internal static partial class SepaIds
{
    public const string Rule =
        "1 to 35 of a-z A-Z 0-9 / - ? : ( ) . , ' + and space, with no // and no / or space at either end";

    private const int LongestId = 35;

    public static bool IsValid(string id) =>
        id is { Length: > 0 and <= LongestId }
        && Alphabet.Sepa.Holds(id)
        && !HasSlashOrSpaceAtAnEnd(id)
        && !id.Contains("//", StringComparison.Ordinal);

    /// <summary>
    /// The check digits (ISO 7064, mod 97-10) cover the national id and the country, but not the business code between
    /// them.
    /// </summary>
    public static bool IsCreditorId(string id)
    {
        if (!CreditorId().IsMatch(id))
        {
            return false;
        }

        var countryAndCheckDigits = id[..4];
        var nationalId = id[7..];
        return Mod97(nationalId + countryAndCheckDigits) == 1;
    }

    private static bool HasSlashOrSpaceAtAnEnd(string id) => id.AsSpan().Trim("/ ").Length != id.Length;

    /// <summary>Reads the text as one number, in which A to Z stand for 10 to 35.</summary>
    private static int Mod97(string text)
    {
        var remainder = 0;
        foreach (var character in text)
        {
            var number = char.IsAsciiDigit(character)
                ? (remainder * 10) + (character - '0')
                : (remainder * 100) + (character - 'A' + 10);
            remainder = number % 97;
        }

        return remainder;
    }

    [GeneratedRegex(@"^[A-Z]{2}[0-9]{2}[A-Z0-9]{4,31}\z")]
    private static partial Regex CreditorId();
}
