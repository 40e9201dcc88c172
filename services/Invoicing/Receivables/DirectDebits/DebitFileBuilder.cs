using Billing.Inputs;
using Billing.Invoicing.Common;
using Billing.Pricing;

namespace Billing.Invoicing.Receivables.DirectDebits;

/// <summary>A collection as a file of SEPA direct debits: scheme CORE, sequence RCUR.</summary>
internal static class DebitFileBuilder
{
    private const decimal LargestAmount = 999_999_999.99m;

    /// <summary>
    /// Both formats take several days of collection, each as a batch. The same arguments give the same bytes.
    /// </summary>
    /// <exception cref="ArgumentException">
    /// It has no orders, or an id, amount, day or debtor that a bank would refuse.
    /// </exception>
    public static byte[] Write(DebitCollection collection, DebitFormat format) =>
        MistakeIn(collection) is { } mistake
            ? throw new ArgumentException(
                $"The collection {collection.MessageId} cannot be written: {mistake}.",
                nameof(collection)
            )
            : XmlText.Bytes(new DebitXml(collection, format).Root().Save);

    /// <summary>
    /// What in the supplier's details would have its files refused. pain.008 has no CUC, so that is checked only for
    /// CBI.
    /// </summary>
    public static IEnumerable<string> CreditorMistakes(Creditor creditor, DebitFormat format = DebitFormat.Cbi)
    {
        var cbi = format == DebitFormat.Cbi;
        string?[] mistakes =
        [
            Unless(
                DebitXml.NameOf(creditor.Name) != "",
                "nothing of the creditor's name can be written in Latin letters"
            ),
            Unless(VatNumbers.IsValid(creditor.Vat), "the creditor's VAT number is not valid"),
            Unless(Ibans.IsValid(creditor.Iban), "the creditor's IBAN is not valid")
                ?? Unless(
                    !cbi || Ibans.Compact(creditor.Iban) is ['I', 'T', ..] or ['S', 'M', ..],
                    "CBI needs the creditor's account to be in Italy or San Marino"
                ),
            Unless(
                SepaIds.IsCreditorId(creditor.Id),
                "the creditor identifier is not valid, or its check digits are wrong"
            ),
            Unless(
                !cbi || (creditor.Cuc.Length == 8 && creditor.Cuc.All(char.IsAsciiLetterOrDigit)),
                "the CUC must be 8 letters or digits"
            ),
        ];
        return mistakes.OfType<string>();
    }

    /// <returns>Why this debtor cannot go in a file, or null.</returns>
    public static string? DebtorMistake(Customer customer) =>
        Unless(customer.Iban is not null, "the customer has no IBAN")
        ?? Unless(Ibans.IsValid(customer.Iban), "the customer's IBAN is not valid")
        ?? Unless(SepaIds.IsValid(customer.Mandate), $"the mandate's id must be {SepaIds.Rule}")
        ?? Unless(
            DebitXml.NameOf(customer.Name) != "",
            "nothing of the customer's name can be written in Latin letters"
        );

    private static string? MistakeIn(DebitCollection collection) =>
        Unless(collection.Orders.Count > 0, "it has no orders")
        ?? Unless(
            SepaIds.IsValid(collection.MessageId)
                && SepaIds.IsValid(DebitCollection.BatchOf(collection.MessageId, collection.Orders[0].Day)),
            $"its id and its batches' must be {SepaIds.Rule}"
        )
        ?? Unless(
            collection.Orders.DistinctBy(order => order.EndToEndId).Count() == collection.Orders.Count,
            "two orders have the same EndToEndId"
        )
        ?? collection
            .Orders.Select(order => MistakeIn(order) is { } mistake ? $"{order.EndToEndId}: {mistake}" : null)
            .FirstOrDefault(mistake => mistake is not null);

    private static string? MistakeIn(DebitOrder order) =>
        Unless(SepaIds.IsValid(order.EndToEndId), $"the EndToEndId must be {SepaIds.Rule}")
        ?? Unless(
            order.Amount is > 0 and <= LargestAmount && order.Amount == Round.Cents(order.Amount),
            "the amount must be whole cents, from 0.01 to 999,999,999.99"
        )
        ?? Unless(TargetCalendar.OnOrAfter(order.Day) == order.Day, "the day is not a TARGET business day")
        ?? DebtorMistake(order.Customer);

    private static string? Unless(bool holds, string mistake) => holds ? null : mistake;
}
