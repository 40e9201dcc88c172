using System.Security.Cryptography;
using System.Text;

namespace Billing.Contracts;

/// <summary>A customer's id is C and 14 hexadecimal digits. It never changes.</summary>
public static class CustomerIds
{
    private const int Digits = 14;

    /// <summary>The same text always gives the same id. Invoicing's migration repeats this in SQL.</summary>
    public static string From(string text) =>
        $"C{Convert.ToHexString(SHA256.HashData(Encoding.UTF8.GetBytes(text)))[..Digits]}";

    /// <summary>
    /// The customer of a supply that was stored before there were customers. Each service works it out alone, so an
    /// upgrade need not tell of every supply again.
    /// </summary>
    public static string ForEarlierSupply(string? taxCode, string? vatNumber) => From(taxCode ?? vatNumber ?? "");

    public static bool IsWellFormed(string text) =>
        text is ['C', .. var digits] && digits.Length == Digits && digits.All(char.IsAsciiHexDigitUpper);
}
