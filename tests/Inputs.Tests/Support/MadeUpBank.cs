namespace Billing.Inputs.Tests.Support;

/// <summary>Made-up files of banks and of SdI. Each entry and transaction starts a line.</summary>
internal static class MadeUpBank
{
    public const string Payer =
        "<RltdPties><Dbtr><Pty><Nm>Cliente di Esempio</Nm></Pty></Dbtr><DbtrAcct><Id><IBAN>IT60X0542811101000000123456</IBAN></Id></DbtrAcct></RltdPties>";
    public const string Returned = "<RtrInf><Rsn><Cd>AM04</Cd></Rsn></RtrInf>";
    public const string IncludedFee =
        "<Chrgs><Rcrd><Amt Ccy=\"EUR\">2.50</Amt><ChrgInclInd>true</ChrgInclInd></Rcrd></Chrgs>";
    public const string Reason = "<StsRsnInf><Rsn><Cd>MD01</Cd></Rsn></StsRsnInf>";
    public const string Errors =
        "<ListaErrori><Errore><Codice>00305</Codice><Descrizione>IdCodice non valido</Descrizione></Errore><Errore><Codice>00404</Codice></Errore></ListaErrori>";

    public static string Transfer { get; } =
        Entry(
            "33.00",
            Detail(
                "NOTPROVIDED",
                Payer
                    + "<RmtInf><Ustrd>Bolletta</Ustrd><Strd><CdtrRefInf><Ref>2026-000001</Ref></CdtrRefInf></Strd></RmtInf>"
            )
        );

    public static string Collected { get; } =
        Entry("30.00", Batch(2) + Detail("E1", Amount("10")) + Detail("E2", Amount("20")), reference: "R2");

    public static string Unpaid { get; } = Entry("12.50", Detail("E1", IncludedFee + Returned), "DBIT", "R3");

    public static string Rejection { get; } =
        Status(
            "E1",
            "RJCT",
            $"{Reason}<ChrgsInf>{Amount("1.20")}</ChrgsInf><OrgnlTxRef><Amt><InstdAmt Ccy=\"EUR\">10</InstdAmt></Amt><Dbtr><Nm>Cliente</Nm></Dbtr></OrgnlTxRef>"
        );

    public static string Amount(string euros) => $"<Amt Ccy=\"EUR\">{euros}</Amt>";

    public static string Batch(int count) =>
        $"<Btch><MsgId>M1</MsgId><PmtInfId>M1-20260302</PmtInfId><NbOfTxs>{count}</NbOfTxs></Btch>";

    public static string Detail(string endToEndId, string rest) =>
        $"\n<TxDtls><Refs><EndToEndId>{endToEndId}</EndToEndId></Refs>{rest}</TxDtls>";

    public static string Entry(
        string amount,
        string details = "",
        string direction = "CRDT",
        string reference = "R1"
    ) =>
        $"\n<Ntry>{Amount(amount)}<CdtDbtInd>{direction}</CdtDbtInd><Sts><Cd>BOOK</Cd></Sts><BookgDt><Dt>2026-03-02</Dt></BookgDt>"
        + $"<AcctSvcrRef>{reference}</AcctSvcrRef><NtryDtls>{details}</NtryDtls></Ntry>";

    public static string Camt053(params string[] entries) =>
        Document("camt.053.001.08", "BkToCstmrStmt", $"<Stmt><Id>S1</Id>{Account}{string.Concat(entries)}</Stmt>");

    public static string Camt054(params string[] entries) =>
        Document(
            "camt.054.001.08",
            "BkToCstmrDbtCdtNtfctn",
            $"<Ntfctn><Id>N1</Id>{Account}{string.Concat(entries)}</Ntfctn>"
        );

    public static string Version2(string camt) =>
        new[]
        {
            (".08", ".02"),
            ("<Cd>BOOK</Cd>", "BOOK"),
            ("<Pty>", ""),
            ("</Pty>", ""),
            ("<Rcrd>", ""),
            ("</Rcrd>", ""),
        }.Aggregate(camt, (text, change) => text.With(change.Item1, change.Item2));

    public static string Status(string endToEndId, string status, string rest = "") =>
        $"\n<TxInfAndSts><OrgnlEndToEndId>{endToEndId}</OrgnlEndToEndId><TxSts>{status}</TxSts>{rest}</TxInfAndSts>";

    /// <param name="batch">What the report says of its one batch, if it names it.</param>
    public static string Pain002(string message, string? batch = null) =>
        Document("pain.002.001.10", "CstmrPmtStsRpt", Statuses(message, batch));

    public static string CbiReport(string message, string? batch = null) =>
        $"<CBISDDStsRptLogMsg xmlns=\"urn:CBI:xsd:CBISDDStsRptLogMsg.00.01.00\">{Header}{Statuses(message, batch)}</CBISDDStsRptLogMsg>";

    public static string Receipt(string root, string rest = "") =>
        $"<?xml version=\"1.0\"?><?xml-stylesheet href=\"x.xsl\"?><n:{root} xmlns:n=\"urn:made-up\" versione=\"1.0\"><IdentificativoSdI>111</IdentificativoSdI>"
        + $"<NomeFile>IT12345678903_0000A.xml.p7m</NomeFile><DataOraRicezione>2026-03-02T23:59:00.000+01:00</DataOraRicezione>{rest}"
        + $"<ds:Signature xmlns:ds=\"http://www.w3.org/2000/09/xmldsig#\"><ds:SignatureValue>AAAA</ds:SignatureValue></ds:Signature></n:{root}>";

    public static List<BankMovement> Movements(string file) =>
        [.. Read(file).Clean<BankContent>().Movements.Select(row => row.Value)];

    /// <param name="path">Under tests/Fixtures/Bank.</param>
    public static string BankFixture(string path) => System.Text.Encoding.UTF8.GetString(Fixture($"Bank/{path}"));

    public static BankStatement StatementOf(string file) => Read(file).Clean<BankContent>().Statements.Only();

    private static string Account => "<Acct><Id><IBAN>IT00X0000000000000000000001</IBAN></Id></Acct>";

    private static string Header => "<GrpHdr><MsgId>B1</MsgId><CreDtTm>2026-03-03T08:00:00+01:00</CreDtTm></GrpHdr>";

    private static string Statuses(string message, string? batch) =>
        $"<OrgnlGrpInfAndSts><OrgnlMsgId>M1</OrgnlMsgId>{message}</OrgnlGrpInfAndSts>"
        + (
            batch is null
                ? ""
                : $"<OrgnlPmtInfAndSts><OrgnlPmtInfId>M1-20260302</OrgnlPmtInfId>{batch}</OrgnlPmtInfAndSts>"
        );

    private static string Document(string schema, string message, string body) =>
        $"<Document xmlns=\"urn:iso:std:iso:20022:tech:xsd:{schema}\"><{message}>{Header}{body}</{message}></Document>";
}
