using static System.FormattableString;

namespace Billing.UnitTests.MoneyYear;

/// <summary>Made-up files of ISO 20022 and of CBI, with only the elements that say something.</summary>
internal static class XmlBankFiles
{
    public static string WriteStatement(AccountPeriod period) =>
        Document(
            "camt.053.001.08",
            Tag("BkToCstmrStmt/Stmt", Heading(period), Balances(period), Entries(period, IsoEntry))
        );

    public static string WriteIntradayReport(AccountPeriod period) =>
        Document("camt.052.001.08", Tag("BkToCstmrAcctRpt/Rpt", Heading(period), Entries(period, IsoEntry)));

    public static string WriteNotice(AccountPeriod period) =>
        Document("camt.054.001.08", Tag("BkToCstmrDbtCdtNtfctn/Ntfctn", Heading(period), Entries(period, NoticeEntry)));

    public static string WriteCbiStatement(AccountPeriod period) =>
        """<CBIPrdcStmtReqLogMsg xmlns="urn:CBI:xsd:CBIPrdcStmtReqLogMsg.00.01.02">"""
        + Tag("Stmt", Heading(period), Balances(period), Entries(period, CbiEntry))
        + "</CBIPrdcStmtReqLogMsg>";

    public static string WriteRefusal(string fileId, LocalDate day, string reason) =>
        StatusReport(day, Tag("OrgnlGrpInfAndSts", Tag("OrgnlMsgId", fileId), Tag("GrpSts", "RJCT"), Reason(reason)));

    public static string WriteRejection(string fileId, LocalDate day, string endToEndId, string reason)
    {
        var debit = Tag("TxInfAndSts", Tag("OrgnlEndToEndId", endToEndId), Tag("TxSts", "RJCT"), Reason(reason));
        return StatusReport(
            day,
            Tag("OrgnlGrpInfAndSts", Tag("OrgnlMsgId", fileId), Tag("GrpSts", "PART"))
                + Tag("OrgnlPmtInfAndSts", Tag("OrgnlPmtInfId", fileId), debit)
        );
    }

    private static string StatusReport(LocalDate day, string statuses) =>
        Document("pain.002.001.10", Tag("CstmrPmtStsRpt", Tag("GrpHdr/CreDtTm", $"{day.Iso()}T18:00:00"), statuses));

    private static string Reason(string code) => Tag("StsRsnInf/Rsn/Cd", code);

    private static string Document(string message, string content) =>
        $"""<Document xmlns="urn:iso:std:iso:20022:tech:xsd:{message}">{content}</Document>""";

    private static string Heading(AccountPeriod period) =>
        Tag("Id", period.To.Iso()) + Tag("Acct/Id/IBAN", AccountPeriod.Iban);

    private static string Balances(AccountPeriod period) =>
        Balance("OPBD", period.From.PlusDays(-1), period.Opening) + Balance("CLBD", period.To, period.Closing);

    private static string Balance(string type, LocalDate day, decimal amount) =>
        Tag("Bal", Tag("Tp/CdOrPrtry/Cd", type), SignedAmount(amount), Tag("Dt/Dt", day.Iso()));

    private static string Entries(AccountPeriod period, Func<BankEntry, string> write) =>
        string.Join('\n', period.Entries.Select(write));

    private static string IsoEntry(BankEntry entry) =>
        Entry(entry, Booking(entry) + ReversalMark(entry), Details(entry, entry.OriginalReference, "Dbtr/Pty/Nm"));

    /// <summary>It has only the value day, and a single payment's reference is in its details.</summary>
    private static string NoticeEntry(BankEntry entry) =>
        entry.Parts.Count > 0
            ? IsoEntry(entry)
            : Entry(
                entry,
                Tag("ValDt/Dt", entry.ValueDay.Iso()) + ReversalMark(entry),
                Details(entry, entry.Reference, "Dbtr/Pty/Nm")
            );

    /// <summary>Only CBI's own code marks a return, and the payer is the initiating party.</summary>
    private static string CbiEntry(BankEntry entry)
    {
        var code = Tag("BkTxCd/Prtry", Tag("Cd", TextBankFiles.FindCbiCode(entry)), Tag("Issr", "CBI"));
        return Entry(entry, Booking(entry) + code, Details(entry with { Reason = null }, null, "InitgPty/Nm"));
    }

    private static string Entry(BankEntry entry, string fields, string details) =>
        Tag("Ntry", SignedAmount(entry.Amount), Tag("Sts/Cd", "BOOK"), fields, Tag("NtryDtls", details));

    private static string Booking(BankEntry entry) =>
        Tag("BookgDt/Dt", entry.Day.Iso())
        + Tag("ValDt/Dt", entry.ValueDay.Iso())
        + Tag("AcctSvcrRef", entry.Reference);

    private static string ReversalMark(BankEntry entry) =>
        entry.Kind is BankEntryKind.TransferReversal or BankEntryKind.ReturnReversal or BankEntryKind.RefundBounce
            ? Tag("RvslInd", "true")
            : "";

    private static string Details(BankEntry entry, string? reference, string payerPath)
    {
        if (entry.Parts.Count > 0)
        {
            return string.Concat(entry.Parts.Select(part => Details(part, reference: null, payerPath)));
        }

        var fee = entry.Fee == 0 ? "" : Tag("Chrgs/Rcrd", Amount(entry.Fee), Tag("ChrgInclInd", "true"));
        return Tag(
            "TxDtls",
            Tag("Refs", Tag("MsgId", entry.Batch), Tag("AcctSvcrRef", reference), Tag("EndToEndId", entry.EndToEndId)),
            Amount(Math.Abs(entry.Amount) - entry.Fee),
            fee,
            Tag($"RltdPties/{payerPath}", entry.PayerName),
            Tag("RmtInf/Ustrd", entry.Text),
            Tag("RtrInf/Rsn/Cd", entry.Reason)
        );
    }

    private static string SignedAmount(decimal amount) =>
        Amount(Math.Abs(amount)) + Tag("CdtDbtInd", amount < 0 ? "DBIT" : "CRDT");

    private static string Amount(decimal amount) => Invariant($"""<Amt Ccy="EUR">{amount:0.00}</Amt>""");

    /// <summary>The elements of a path, one inside the other. With no content there are none.</summary>
    private static string Tag(string path, params string?[] content)
    {
        var inner = string.Concat(content);
        var names = Enumerable.Reverse(path.Split('/'));
        return inner == "" ? "" : names.Aggregate(inner, (text, name) => $"<{name}>{text}</{name}>");
    }
}
