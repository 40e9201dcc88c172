using System.Text.RegularExpressions;
using Billing.Invoicing.Common;

namespace Billing.Invoicing.Receivables.DirectDebits;

/// <summary>Ids come back in the bank's answers, so one that does not fit is refused, never altered.</summary>
internal static partial class SepaIds
{
    public const string Rule =
        "1 to 35 of a-z A-Z 0-9 / - ? : ( ) . , ' + and space, with no // and no / or space at either end";

    public static bool IsValid(string id) =>
        id is { Length: > 0 and <= 35 }
        && Alphabet.Sepa.Holds(id)
        && id.AsSpan().Trim("/ ").Length == id.Length
        && !id.Contains("//", StringComparison.Ordinal);

    /// <summary>
    /// The check digits (ISO 7064, mod 97-10) cover the national id and the country, but not the business code between
    /// them.
    /// </summary>
    public static bool IsCreditorId(string id) =>
        CreditorId().IsMatch(id)
        && (id[7..] + id[..4]).Aggregate(0, (rest, character) =>
            (char.IsAsciiDigit(character) ? (rest * 10) + (character - '0') : (rest * 100) + (character - 'A' + 10))
            % 97
        ) == 1;

    [GeneratedRegex(@"^[A-Z]{2}[0-9]{2}[A-Z0-9]{4,31}\z")]
    private static partial Regex CreditorId();
}
