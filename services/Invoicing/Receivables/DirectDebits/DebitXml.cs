using System.Xml.Linq;

namespace Billing.Invoicing.Receivables.DirectDebits;

/// <summary>The elements of pain.008.001.08 and of CBISDDReqLogMsg.00.01.01, which is its Italian profile.</summary>
internal sealed class DebitXml(DebitCollection collection, DebitFormat format)
    : SepaXml(format == DebitFormat.Pain008 ? Iso : Cbi, collection.Creditor, isCbi: format != DebitFormat.Pain008)
{
    private const string Iso = "urn:iso:std:iso:20022:tech:xsd:pain.008.001.08";
    private const string Cbi = "urn:CBI:xsd:CBISDDReqLogMsg.00.01.01";
    private const string CoreDebitService = "INC-SDDC-01";
    private const string SameMandateNewDebtorAccount = "SMNDA";

    private static readonly XNamespace Envelope = "urn:CBI:xsd:CBIBdySDDReq.00.01.01";

    public XStreamingElement Root()
    {
        var numbered = collection.Orders.Select((order, index) => new NumberedOrder(index + 1, order));
        object[] message =
        [
            Header(collection.MessageId, collection.Created, [.. collection.Orders.Select(order => order.Amount)]),
            numbered.GroupBy(debit => debit.Order.Day).OrderBy(day => day.Key).Select(Batch),
        ];
        return format switch
        {
            DebitFormat.Cbi => Tag("CBISDDReqLogMsg", message),
            DebitFormat.Pain008 => Tag("Document", Tag("CstmrDrctDbtInitn", message)),
            DebitFormat.CbiEnvelope => Wrap(message),
        };
    }

    private static XStreamingElement Wrap(object[] message) =>
        new(
            Envelope + "CBIBdySDDReq",
            new XElement(
                Envelope + "PhyMsgInf",
                new XElement(Envelope + "PhyMsgTpCd", CoreDebitService),
                new XElement(Envelope + "NbOfLogMsg", 1)
            ),
            new XStreamingElement(
                Envelope + "CBIEnvelSDDReqLogMsg",
                new XStreamingElement(Envelope + "CBISDDReqLogMsg", message)
            )
        );

    private XStreamingElement Batch(IGrouping<LocalDate, NumberedOrder> day) =>
        Tag(
            "PmtInf",
            Tag("PmtInfId", DebitCollection.BatchId(collection.MessageId, day.Key)),
            Tag("PmtMtd", "DD"),
            IsCbi ? null : Totals([.. day.Select(debit => debit.Order.Amount)]),
            PaymentType(),
            Tag("ReqdColltnDt", day.Key.Iso()),
            Party("Cdtr", new BankParty(Firm.Name, Firm.Iban)),
            Account("CdtrAcct", Firm.Iban),
            FirmsBank("CdtrAgt"),
            Tag("ChrgBr", "SLEV"),
            CreditorSchemeId(),
            day.Select(debit => Debit(debit.Order, debit.Number))
        );

    private XStreamingElement PaymentType() =>
        Tag("PmtTpInf", Tag("SvcLvl", Tag("Cd", "SEPA")), Tag("LclInstrm", Tag("Cd", "CORE")), Tag("SeqTp", "RCUR"));

    private XStreamingElement CreditorSchemeId()
    {
        var identifier = Tag("Othr", Tag("Id", Firm.Id), Tag("SchmeNm", Tag("Prtry", "SEPA")));
        return Tag("CdtrSchmeId", Tag("Id", Tag("PrvtId", identifier)));
    }

    private XStreamingElement Debit(DebitOrder order, int number) =>
        Tag(
            "DrctDbtTxInf",
            Tag("PmtId", Tag("InstrId", number), Tag("EndToEndId", order.EndToEndId)),
            Amount(order.Amount),
            Tag("DrctDbtTx", Mandate(order.Mandate)),
            BankByBic("DbtrAgt", order.Debtor.Bic) ?? (IsCbi ? null : BankWithoutBic("DbtrAgt")),
            Party("Dbtr", order.Debtor),
            Account("DbtrAcct", order.Debtor.Iban),
            Remittance($"Bolletta {order.Bill}")
        );

    private XStreamingElement Mandate(DebitMandate mandate) =>
        Tag(
            "MndtRltdInf",
            Tag("MndtId", mandate.Id),
            Tag("DtOfSgntr", mandate.Signed.Iso()),
            mandate.IsAmended ? Amendment() : null
        );

    private XStreamingElement[] Amendment()
    {
        var earlierAccount = Tag("OrgnlDbtrAcct", Tag("Id", Tag("Othr", Tag("Id", SameMandateNewDebtorAccount))));
        return [Tag("AmdmntInd", "true"), Tag("AmdmntInfDtls", earlierAccount)];
    }

    /// <param name="Number">Its place in the whole file, from 1.</param>
    private sealed record NumberedOrder(int Number, DebitOrder Order);
}
