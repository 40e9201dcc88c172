using Billing.Inputs;
using Billing.Invoicing.Common;
using Billing.Pricing;

namespace Billing.Invoicing.Receivables.DirectDebits;

/// <summary>
/// Writes a collection as a file of SEPA direct debits (scheme CORE, sequence RCUR), and finds what a bank would refuse
/// in it.
/// </summary>
internal static class DebitFileBuilder
{
    private const decimal LargestAmount = 999_999_999.99m;
    private const int CucLength = 8;

    /// <summary>
    /// Both formats take several days of collection, each as a batch. The same arguments give the same bytes.
    /// </summary>
    /// <exception cref="ArgumentException">
    /// It has no orders, or an id, amount, day or debtor that a bank would refuse.
    /// </exception>
    public static byte[] Write(DebitCollection collection, DebitFormat format)
    {
        if (CollectionMistake(collection) is { } mistake)
        {
            throw new ArgumentException(
                $"The collection {collection.MessageId} cannot be written: {mistake}.",
                nameof(collection)
            );
        }

        return XmlText.Bytes(new DebitXml(collection, format).Root().Save);
    }

    /// <summary>What in the supplier's details would have its debit files refused.</summary>
    public static IEnumerable<string> CreditorMistakes(Creditor creditor, DebitFormat format = DebitFormat.Cbi)
    {
        var mistakes = FirmMistakes(creditor, isCbi: format != DebitFormat.Pain008);
        return SepaIds.IsCreditorId(creditor.Id)
            ? mistakes
            : mistakes.Append("the creditor identifier is not valid, or its check digits are wrong");
    }

    /// <summary>What would have any of its files refused. Only CBI's have a CUC.</summary>
    public static IEnumerable<string> FirmMistakes(Creditor creditor, bool isCbi)
    {
        if (SepaXml.FitName(creditor.Name) == "")
        {
            yield return "nothing of the creditor's name can be written in Latin letters";
        }

        if (!VatNumbers.IsValid(creditor.Vat))
        {
            yield return "the creditor's VAT number is not valid";
        }

        if (!Ibans.IsValid(creditor.Iban))
        {
            yield return "the creditor's IBAN is not valid";
        }
        else if (isCbi && !IsInItalyOrSanMarino(creditor.Iban))
        {
            yield return "CBI needs the creditor's account to be in Italy or San Marino";
        }

        if (isCbi && !IsCuc(creditor.Cuc))
        {
            yield return "the CUC must be 8 letters or digits";
        }
    }

    /// <returns>Why this debtor cannot go in a file, or null.</returns>
    public static string? DebtorMistake(Customer customer) =>
        DebtorMistake(new BankParty(customer.Name, Ibans.Compact(customer.Iban)), customer.Mandate);

    private static string? DebtorMistake(BankParty debtor, string mandateId) =>
        debtor.FindMistake() ?? (SepaIds.IsValid(mandateId) ? null : $"the mandate's id must be {SepaIds.Rule}");

    private static string? CollectionMistake(DebitCollection collection)
    {
        var orders = collection.Orders;
        if (orders.Count == 0)
        {
            return "it has no orders";
        }

        var firstBatchId = DebitCollection.BatchId(collection.MessageId, orders[0].Day);
        if (!SepaIds.IsValid(collection.MessageId) || !SepaIds.IsValid(firstBatchId))
        {
            return $"its id and its batches' must be {SepaIds.Rule}";
        }

        if (orders.DistinctBy(order => order.EndToEndId).Count() != orders.Count)
        {
            return "two orders have the same EndToEndId";
        }

        foreach (var order in orders)
        {
            if (OrderMistake(order) is { } mistake)
            {
                return $"{order.EndToEndId}: {mistake}";
            }
        }

        return null;
    }

    private static string? OrderMistake(DebitOrder order)
    {
        if (!SepaIds.IsValid(order.EndToEndId))
        {
            return $"the EndToEndId must be {SepaIds.Rule}";
        }

        if (!IsDebitable(order.Amount))
        {
            return "the amount must be whole cents, from 0.01 to 999,999,999.99";
        }

        if (TargetCalendar.IsClosed(order.Day))
        {
            return "the day is not a TARGET business day";
        }

        return DebtorMistake(order.Debtor, order.Mandate.Id);
    }

    private static bool IsDebitable(decimal amount) =>
        amount is > 0 and <= LargestAmount && amount == Round.Cents(amount);

    private static bool IsInItalyOrSanMarino(string iban) => Ibans.Compact(iban) is ['I', 'T', ..] or ['S', 'M', ..];

    public static bool IsCuc(string cuc) => cuc.Length == CucLength && cuc.All(char.IsAsciiLetterOrDigit);
}
