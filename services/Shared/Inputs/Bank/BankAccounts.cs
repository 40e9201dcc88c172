using System.Text.RegularExpressions;
using Billing.Inputs.Values;

namespace Billing.Inputs.Bank;

/// <summary>Finds an account among other words.</summary>
internal static partial class BankAccounts
{
    /// <summary>An IBAN of Italy or San Marino, even in groups, or with a BIC or a currency beside it.</summary>
    public static string? FindIban(string text) =>
        ItalianIban().Match(Spelling.RemoveSpaces(text)) is { Success: true } iban ? iban.Value : null;

    [GeneratedRegex("(?:IT|SM)[0-9]{2}[A-Z][0-9]{10}[0-9A-Z]{12}")]
    private static partial Regex ItalianIban();
}
