using Billing.Inputs.Values;
using Billing.Inputs.Xml;

namespace Billing.Inputs.Bank;

/// <summary>What statements and status reports say in the same way of a transaction.</summary>
internal static class TransactionFields
{
    private const int LongestRemittance = 1_000;

    /// <summary>
    /// Each attempt at a debit has its own EndToEndId and fails at most once, so its return has this key through any
    /// channel.
    /// </summary>
    public static string ReturnKey(string endToEndId) => $"return/{endToEndId}";

    /// <summary>Later versions put the name inside <c>Pty</c>.</summary>
    public static string? PayerName(Element parties) =>
        parties.TextAt("Dbtr", "Nm") ?? parties.TextAt("Dbtr", "Pty", "Nm");

    public static string? PayerIban(Element parties) => parties.TextAt("DbtrAcct", "Id", "IBAN");

    /// <summary>The free text, and then the structured references.</summary>
    public static string? Remittance(Element transaction)
    {
        var written = transaction.At("RmtInf");
        var structured = written
            .All("Strd")
            .SelectMany(part =>
                part.All("RfrdDocInf")
                    .Select(document => document.At("Nb"))
                    .Append(part.At("CdtrRefInf", "Ref"))
                    .Concat(part.All("AddtlRmtInf"))
            );
        var text = string.Join(
            ' ',
            written.All("Ustrd").Concat(structured).Select(each => each.TextAt()).OfType<string>()
        );
        return text == "" ? null : Printable.Of(text, LongestRemittance);
    }

    /// <returns>Null if they come to nothing.</returns>
    public static decimal? Fee(IEnumerable<Element> charges) =>
        charges.Where(charge => charge.TextAt("CdtDbtInd") != "CRDT").Sum(charge => charge.At("Amt").Euros())
            is > 0
                and var fee
            ? fee
            : null;
}
