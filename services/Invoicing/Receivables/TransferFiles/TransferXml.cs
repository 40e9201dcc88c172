using System.Xml.Linq;
using Billing.Invoicing.Common;
using Billing.Invoicing.Receivables.DirectDebits;

namespace Billing.Invoicing.Receivables.TransferFiles;

/// <summary>The elements of pain.001.001.09 and of CBIPaymentRequest.00.04.01, which is its Italian profile.</summary>
internal sealed class TransferXml(TransferFile file, Creditor firm, LocalDateTime created)
    : SepaXml(file.Format == TransferFormat.Pain001 ? Iso : Cbi, firm, isCbi: file.Format != TransferFormat.Pain001)
{
    private const string Iso = "urn:iso:std:iso:20022:tech:xsd:pain.001.001.09";
    private const string Cbi = "urn:CBI:xsd:CBIPaymentRequest.00.04.01";

    private static readonly XNamespace Envelope = "urn:CBI:xsd:CBIBdyPaymentRequest.00.04.01";

    private List<decimal> Amounts => [.. file.Transfers.Select(transfer => transfer.Amount)];

    public byte[] Write() => XmlText.Bytes(Root().Save);

    private XStreamingElement Root()
    {
        object[] message = [Header(file.Id, created, Amounts), Batch()];
        return file.Format switch
        {
            TransferFormat.Pain001 => Tag("Document", Tag("CstmrCdtTrfInitn", message)),
            TransferFormat.Cbi => Tag("CBIPaymentRequest", message),
            TransferFormat.CbiEnvelope => new XStreamingElement(
                Envelope + "CBIBdyPaymentRequest",
                new XStreamingElement(
                    Envelope + "CBIEnvelPaymentRequest",
                    new XStreamingElement(Envelope + "CBIPaymentRequest", message)
                )
            ),
        };
    }

    /// <summary>The bank is asked to book each transfer by itself, so that the statement names it.</summary>
    private XStreamingElement Batch() =>
        Tag(
            "PmtInf",
            Tag("PmtInfId", file.Id),
            Tag("PmtMtd", "TRF"),
            Tag("BtchBookg", "false"),
            IsCbi ? null : Totals(Amounts),
            Tag("PmtTpInf", Tag("SvcLvl", Tag("Cd", "SEPA"))),
            Tag("ReqdExctnDt", Tag("Dt", file.Day.Iso())),
            Party("Dbtr", new BankParty(Firm.Name, Firm.Iban)),
            Account("DbtrAcct", Firm.Iban),
            FirmsBank("DbtrAgt"),
            Tag("ChrgBr", "SLEV"),
            file.Transfers.Select((transfer, index) => Transfer(transfer, index + 1))
        );

    /// <summary>CBI wants a category for each transfer, and SUPP is the usual one for what is no wage.</summary>
    private XStreamingElement Transfer(RefundTransfer transfer, int number) =>
        Tag(
            "CdtTrfTxInf",
            Tag("PmtId", Tag("InstrId", number), Tag("EndToEndId", transfer.EndToEndId)),
            IsCbi ? Tag("PmtTpInf", Tag("CtgyPurp", Tag("Cd", "SUPP"))) : null,
            Tag("Amt", Amount(transfer.Amount)),
            BankByBic("CdtrAgt", transfer.Payee.Bic),
            Party("Cdtr", transfer.Payee),
            Account("CdtrAcct", transfer.Payee.Iban),
            Remittance(Describe(transfer))
        );

    /// <summary>It has the EndToEndId too, for statements that show only the text.</summary>
    private static string Describe(RefundTransfer transfer)
    {
        var subject = transfer.Bill is { } number ? $"bolletta {number}" : $"credito POD {transfer.Supply.Pod}";
        return $"Rimborso {subject} rif. {transfer.EndToEndId}";
    }
}
