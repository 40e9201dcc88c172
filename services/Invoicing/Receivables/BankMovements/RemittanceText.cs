using System.Text.RegularExpressions;
using Billing.Inputs;
using Billing.Invoicing.Bills;

namespace Billing.Invoicing.Receivables.BankMovements;

/// <summary>Reads what a payer wrote on a transfer.</summary>
internal static partial class RemittanceText
{
    public static IEnumerable<string> BillIds(string? remittance) =>
        BillNumber()
            .Matches(remittance ?? "")
            .Select(match => Bill.IdOf($"{match.Groups["year"]}-{match.Groups["counter"]}"))
            .OfType<string>()
            .Distinct();

    public static IEnumerable<string> Pods(string? remittance) =>
        PodCode().Matches(remittance ?? "").Select(match => match.Value.ToUpperInvariant()).Distinct();

    /// <summary>
    /// A slip in a bill's number must not pay a stranger's bill: if the payer is named, something else must agree too.
    /// </summary>
    public static bool IsPlausible(BankMovement transfer, Bill bill) =>
        transfer.PayerName is null
        || transfer.Amount == bill.Due
        || IsFromCustomersAccount(transfer, bill.Customer)
        || Pods(transfer.Remittance).Contains(bill.Pod)
        || ShareAWord(transfer.PayerName, bill.Customer.Name);

    private static bool IsFromCustomersAccount(BankMovement transfer, Customer customer) =>
        transfer.PayerIban is not null && transfer.PayerIban == customer.Iban;

    private static bool ShareAWord(string name, string otherName) =>
        Words(name).Intersect(Words(otherName), StringComparer.OrdinalIgnoreCase).Any();

    private static IEnumerable<string> Words(string name) => LongWord().Matches(name).Select(word => word.Value);

    // Banks turn a dash into a space or a slash.
    [GeneratedRegex(@"(?<![0-9])(?<year>20[0-9]{2})[-/ ](?<counter>[0-9]{6,9})(?![0-9])")]
    private static partial Regex BillNumber();

    [GeneratedRegex("IT[0-9]{3}E[0-9A-Z]{8}", RegexOptions.IgnoreCase)]
    private static partial Regex PodCode();

    [GeneratedRegex(@"\p{L}{4,}")]
    private static partial Regex LongWord();
}
