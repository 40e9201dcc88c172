using System.Security;

namespace Billing.IntegrationTests.Support;

/// <summary>What a bank and SdI send back. The accounts and codes are made up.</summary>
internal static class MadeUpBank
{
    public const string Iban = "IT60X0542811101000000123456";
    public const string CreditorId = "IT04ZZZ0000012345678903";

    public static string Collected(LocalDate day, decimal amount, string endToEndId) =>
        Entry(day, amount, "CRDT", endToEndId, $"<Refs><EndToEndId>{endToEndId}</EndToEndId></Refs>");

    public static string BatchCollected(LocalDate day, decimal amount, string messageId) =>
        Entry(day, amount, "CRDT", messageId, $"<Refs><MsgId>{messageId}</MsgId></Refs>");

    public static string Returned(LocalDate day, decimal amount, string endToEndId, decimal fee) =>
        Entry(
            day,
            amount,
            "DBIT",
            $"R{endToEndId}",
            $"<Refs><EndToEndId>{endToEndId}</EndToEndId></Refs><Chrgs><Rcrd><Amt Ccy=\"EUR\">{fee}</Amt></Rcrd></Chrgs><RtrInf><Rsn><Cd>AM04</Cd></Rsn></RtrInf>"
        );

    public static string Transfer(
        LocalDate day,
        decimal amount,
        string reference,
        string text,
        string direction = "CRDT"
    ) => Entry(day, amount, direction, reference, $"<RmtInf><Ustrd>{SecurityElement.Escape(text)}</Ustrd></RmtInf>");

    /// <summary>A camt.053. Two with different ids are different files, whatever their entries.</summary>
    public static TestFile Statement(string id, params string[] entries) =>
        new(
            $"{id}.xml",
            $"""
            <Document xmlns="urn:iso:std:iso:20022:tech:xsd:camt.053.001.08"><BkToCstmrStmt><GrpHdr><MsgId>{id}</MsgId></GrpHdr>
            <Stmt><Id>{id}</Id><Acct><Id><IBAN>{Iban}</IBAN></Id></Acct>{string.Concat(
                entries
            )}</Stmt></BkToCstmrStmt></Document>
            """
        );

    /// <summary>An MT940 of one day.</summary>
    /// <param name="credits">Each has no reference.</param>
    public static TestFile Mt940(
        string account,
        LocalDate day,
        decimal opening,
        decimal closing,
        params (decimal Amount, string Text)[] credits
    )
    {
        var date = day.ToString("yyMMdd", null);
        var entries = credits.Select(credit => $":61:{date}C{WithComma(credit.Amount)}NTRFNONREF\n:86:{credit.Text}\n");
        return new(
            "statement.sta",
            $":20:MADE-UP\n:25:{account}\n:60F:C{date}EUR{WithComma(opening)}\n"
                + $"{string.Concat(entries)}:62F:C{date}EUR{WithComma(closing)}\n-\n"
        );
    }

    public static string WithComma(decimal amount) => $"{amount:0.00}".Replace('.', ',');

    /// <summary>A pain.002.</summary>
    public static TestFile Rejection(LocalDate day, string endToEndId, string reason) =>
        new(
            "status.xml",
            $"""
            <Document xmlns="urn:iso:std:iso:20022:tech:xsd:pain.002.001.10"><CstmrPmtStsRpt><GrpHdr><MsgId>S</MsgId><CreDtTm>{day.Iso()}T08:00:00</CreDtTm></GrpHdr>
            <OrgnlGrpInfAndSts><OrgnlMsgId>M</OrgnlMsgId><GrpSts>PART</GrpSts></OrgnlGrpInfAndSts><OrgnlPmtInfAndSts><OrgnlPmtInfId>P</OrgnlPmtInfId>
            <TxInfAndSts><OrgnlEndToEndId>{endToEndId}</OrgnlEndToEndId><TxSts>RJCT</TxSts><StsRsnInf><Rsn><Cd>{reason}</Cd></Rsn></StsRsnInf></TxInfAndSts>
            </OrgnlPmtInfAndSts></CstmrPmtStsRpt></Document>
            """
        );

    public static TestFile RejectedWhole(LocalDate day, string messageId) =>
        new(
            "status.xml",
            $"""
            <Document xmlns="urn:iso:std:iso:20022:tech:xsd:pain.002.001.10"><CstmrPmtStsRpt><GrpHdr><MsgId>S</MsgId><CreDtTm>{day.Iso()}T08:00:00</CreDtTm></GrpHdr>
            <OrgnlGrpInfAndSts><OrgnlMsgId>{messageId}</OrgnlMsgId><GrpSts>RJCT</GrpSts><StsRsnInf><Rsn><Cd>AC01</Cd></Rsn></StsRsnInf></OrgnlGrpInfAndSts></CstmrPmtStsRpt></Document>
            """
        );

    /// <param name="root">RicevutaScarto, RicevutaConsegna or RicevutaImpossibilitaRecapito.</param>
    public static TestFile Receipt(string root, string fileName, LocalDate day) =>
        new(
            "receipt.xml",
            $"""
            <ns:{root} xmlns:ns="http://ivaservizi.agenziaentrate.gov.it/docs/xsd/fattura/messaggi/v1.0" versione="1.0"><IdentificativoSdI>1</IdentificativoSdI><NomeFile>{fileName}</NomeFile>
            <DataOraRicezione>{day.Iso()}T08:00:00+01:00</DataOraRicezione>
            {(
                root == "RicevutaScarto"
                    ? "<ListaErrori><Errore><Codice>00306</Codice><Descrizione>Codice fiscale non valido</Descrizione></Errore></ListaErrori>"
                    : ""
            )}<MessageId>1</MessageId></ns:{root}>
            """
        );

    private static string Entry(LocalDate day, decimal amount, string direction, string reference, string details) =>
        $"\n<Ntry><Amt Ccy=\"EUR\">{amount}</Amt><CdtDbtInd>{direction}</CdtDbtInd><Sts><Cd>BOOK</Cd></Sts><BookgDt><Dt>{day.Iso()}</Dt></BookgDt>"
        + $"<AcctSvcrRef>{reference}</AcctSvcrRef><NtryDtls><TxDtls>{details}</TxDtls></NtryDtls></Ntry>";
}
