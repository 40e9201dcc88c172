using System.Text.RegularExpressions;
using IbanNet;

namespace Billing.Inputs;

/// <summary>
/// Check characters. They catch a slip of the hand, and say nothing of whether the code was ever issued.
/// </summary>
public static partial class Identifiers
{
    private const int LettersInAlphabet = 26;

    private static readonly IbanValidator Ibans = new();

    // The value of a character at an odd place, for 0-9 and A-J alike, and then K-Z.
    private static ReadOnlySpan<byte> OddPlaceValues =>
        [1, 0, 5, 7, 9, 13, 15, 17, 19, 21, 2, 4, 18, 20, 11, 3, 6, 8, 12, 14, 16, 10, 22, 25, 24, 23];

    /// <summary>A person's 16 characters, in which letters may stand for digits, or a firm's 11 digits.</summary>
    public static bool IsTaxCode(string code)
    {
        if (!PersonalCode().IsMatch(code))
        {
            return VatNumbers.IsValid(code);
        }

        return code[^1] == CalculateCheckLetter(code[..^1]);
    }

    public static bool IsIban(string iban) => Ibans.Validate(iban).IsValid;

    private static char CalculateCheckLetter(string characters)
    {
        var sum = 0;
        foreach (var (index, character) in characters.Index())
        {
            var value = char.IsAsciiDigit(character) ? character - '0' : character - 'A';

            // Places count from 1.
            var isAtOddPlace = index % 2 == 0;
            sum += isAtOddPlace ? OddPlaceValues[value] : value;
        }

        return (char)('A' + (sum % LettersInAlphabet));
    }

    [GeneratedRegex(@"^[A-Z]{6}[0-9LMNP-V]{2}[ABCDEHLMPRST][0-9LMNP-V]{2}[A-Z][0-9LMNP-V]{3}[A-Z]\z")]
    private static partial Regex PersonalCode();
}
