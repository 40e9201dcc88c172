using System.Xml.Linq;

namespace Billing.Cli.Simulation.MadeUp;

/// <summary>A made-up bank's camt.053, and its entries.</summary>
internal static class BankStatements
{
    private static readonly XNamespace Camt = "urn:iso:std:iso:20022:tech:xsd:camt.053.001.08";

    public static string Build(string iban, LocalDate day, IEnumerable<XElement> entries)
    {
        var header = Node("GrpHdr/MsgId", $"MADE-UP-{day.Iso()}");
        var statement = Node("Stmt", Node("Id", day.Iso()), Node("Acct/Id/IBAN", iban), entries);
        return Node("Document/BkToCstmrStmt", header, statement).ToString();
    }

    /// <summary>Every debit of a file, credited as one sum.</summary>
    public static XElement Collected(LocalDate day, decimal amount, string file) =>
        Entry(day, amount, "CRDT", file, Node("Refs/MsgId", file));

    public static XElement Returned(LocalDate day, decimal amount, string endToEndId, string reason) =>
        Entry(
            day,
            amount,
            "DBIT",
            $"R-{endToEndId}",
            Node("Refs/EndToEndId", endToEndId),
            Node("RtrInf/Rsn/Cd", reason)
        );

    public static XElement Transfer(LocalDate day, decimal amount, string reference, string payer, string text) =>
        Entry(day, amount, "CRDT", reference, Node("RltdPties/Dbtr/Pty/Nm", payer), Node("RmtInf/Ustrd", text));

    private static XElement Entry(
        LocalDate day,
        decimal amount,
        string direction,
        string reference,
        params XElement[] details
    ) =>
        Node(
            "Ntry",
            Node("Amt", new XAttribute("Ccy", "EUR"), amount),
            Node("CdtDbtInd", direction),
            Node("Sts/Cd", "BOOK"),
            Node("BookgDt/Dt", day.Iso()),
            Node("AcctSvcrRef", reference),
            Node("NtryDtls/TxDtls", details)
        );

    /// <summary>The elements of a path, one inside the other, with the content in the last.</summary>
    private static XElement Node(string path, params object[] content)
    {
        if (path.Split('/', 2) is [var outer, var inner])
        {
            return new XElement(Camt + outer, Node(inner, content));
        }

        return new XElement(Camt + path, content);
    }
}
