using Billing.Inputs;
using Billing.Invoicing.Common;

namespace Billing.Invoicing.Receivables.Matching;

/// <summary>What a transfer's payer has in common with a customer.</summary>
internal static class PayerEvidence
{
    private const int LongestName = 200;

    private static readonly string[] CommonWords = ["SRL", "SRLS", "SPA", "SNC", "SAS", "SIG", "RA", "DI", "DITTA"];

    /// <summary>Strong enough to allocate by: the customer's account, or whole name.</summary>
    public static bool IsFrom(BankMovement transfer, Customer customer) =>
        IsFromAccountOf(transfer, customer)
        || (FindPayersName(transfer) is { } payer && AreOneName(payer, customer.Name));

    /// <summary>MT940 and most tables have no field for it, and put it among the words of the text.</summary>
    public static string? FindPayersName(BankMovement transfer) =>
        transfer.PayerName
        ?? (transfer.Booking?.Format is BankFormat.Mt940 or BankFormat.Table ? transfer.Remittance : null);

    public static bool IsFromAccountOf(BankMovement transfer, Customer customer) =>
        transfer.PayerIban is not null && transfer.PayerIban == customer.Iban;

    /// <summary>
    /// One has all the other's words, in any order, as with a second name or a joint account. A single word is a whole
    /// name only if neither has more.
    /// </summary>
    public static bool AreOneName(string name, string otherName)
    {
        var words = ListWords(name);
        var otherWords = ListWords(otherName);
        var shared = words.Intersect(otherWords).Count();
        var isWholeOfOne = shared == Math.Min(words.Count, otherWords.Count);
        return isWholeOfOne && (shared > 1 || (shared == 1 && words.Count == otherWords.Count));
    }

    /// <summary>Weak: it may be only a first name.</summary>
    public static bool ShareAWord(string name, string otherName) =>
        ListWords(name).Intersect(ListWords(otherName)).Any();

    /// <summary>
    /// In capitals and without accents, as banks write them. Initials and a firm's legal form are left out.
    /// </summary>
    public static List<string> ListWords(string name)
    {
        var plain = Alphabet.Sepa.Fit(name, LongestName).ToUpperInvariant();
        var words = plain.Split([' ', '.', ',', '\'', '-', '/', '(', ')', '+'], StringSplitOptions.RemoveEmptyEntries);
        return [.. words.Where(word => word.Length > 1 || char.IsAsciiDigit(word[0])).Except(CommonWords)];
    }
}
