using System.Text.RegularExpressions;
using IbanNet;

namespace Billing.Inputs;

/// <summary>
/// Check characters. They catch a slip of the hand, and say nothing of whether the code was ever issued.
/// </summary>
public static partial class Identifiers
{
    private static readonly IbanValidator Ibans = new();

    // The value of a character at an odd place, for 0-9 and A-J alike, and then K-Z.
    private static ReadOnlySpan<byte> OddPlace =>
        [1, 0, 5, 7, 9, 13, 15, 17, 19, 21, 2, 4, 18, 20, 11, 3, 6, 8, 12, 14, 16, 10, 22, 25, 24, 23];

    /// <summary>A person's 16 characters, in which letters may stand for digits, or a firm's 11 digits.</summary>
    public static bool IsTaxCode(string code) =>
        !PersonalCode().IsMatch(code)
            ? VatNumbers.IsValid(code)
            : code[15] - 'A'
                == code[..15]
                    .Select(letter => letter - (char.IsAsciiDigit(letter) ? '0' : 'A'))
                    .Select((value, index) => index % 2 == 0 ? OddPlace[value] : value)
                    .Sum() % 26;

    public static bool IsIban(string iban) => Ibans.Validate(iban).IsValid;

    [GeneratedRegex(@"^[A-Z]{6}[0-9LMNP-V]{2}[ABCDEHLMPRST][0-9LMNP-V]{2}[A-Z][0-9LMNP-V]{3}[A-Z]\z")]
    private static partial Regex PersonalCode();
}
