using Billing.Inputs.Values;
using Billing.Inputs.Xml;

namespace Billing.Inputs.Bank;

/// <summary>What statements and status reports say in the same way of a transaction.</summary>
internal static class TransactionFields
{
    public const int LongestRemittance = 1_000;

    public static string? ReadBatchId(Element references) =>
        references.ReferenceAt("PmtInfId") ?? references.ReferenceAt("MsgId");

    public static string? ReadAccount(Element statement) =>
        statement.TextAt("Acct", "Id", "IBAN") ?? statement.TextAt("Acct", "Id", "Othr", "Id");

    /// <summary>Later versions put the name inside <c>Pty</c>.</summary>
    public static string? ReadPayerName(Element parties) =>
        parties.TextAt("Dbtr", "Nm") ?? parties.TextAt("Dbtr", "Pty", "Nm");

    public static string? ReadPayerIban(Element parties) => parties.TextAt("DbtrAcct", "Id", "IBAN");

    /// <summary>The free text, and then the structured references.</summary>
    public static string? ReadRemittance(Element transaction)
    {
        var remittance = transaction.At("RmtInf");
        var freeText = remittance.ChildrenNamed("Ustrd");
        var references = remittance.ChildrenNamed("Strd").SelectMany(ListReferences);
        var pieces = freeText.Concat(references).Select(piece => piece.TextAt()).OfType<string>();
        var text = string.Join(' ', pieces);
        return text == "" ? null : Printable.Clean(text, LongestRemittance);
    }

    /// <summary>What the bank charged, leaving out what it credited. Null if that comes to nothing.</summary>
    public static decimal? SumCharges(IEnumerable<Element> charges)
    {
        var debited = charges.Where(charge => charge.TextAt("CdtDbtInd") != "CRDT");
        var fee = debited.Sum(charge => charge.At("Amt").ToEuros());
        return fee > 0 ? fee : null;
    }

    /// <summary>The numbers of the documents that are paid, the creditor's reference, and any further text.</summary>
    private static IEnumerable<Element> ListReferences(Element structured) =>
        [
            .. structured.ChildrenNamed("RfrdDocInf").Select(document => document.At("Nb")),
            structured.At("CdtrRefInf", "Ref"),
            .. structured.ChildrenNamed("AddtlRmtInf"),
        ];
}
