using System.Xml.Linq;
using Billing.Invoicing.Common;
using NodaTime.Text;

namespace Billing.Invoicing.Receivables.DirectDebits;

/// <summary>
/// The elements of pain.008.001.08 and of CBISDDReqLogMsg.00.01.01, which is its Italian profile. They are made as they
/// are written, so only one order's are in memory at a time.
/// </summary>
internal sealed class DebitXml(DebitCollection collection, DebitFormat format)
{
    private readonly XNamespace _schema =
        format == DebitFormat.Cbi
            ? "urn:CBI:xsd:CBISDDReqLogMsg.00.01.01"
            : "urn:iso:std:iso:20022:tech:xsd:pain.008.001.08";

    private bool IsCbi => format == DebitFormat.Cbi;

    private Creditor Creditor => collection.Creditor;

    public static string NameOf(string name) => Alphabet.Sepa.Fit(name, 70);

    public XStreamingElement Root()
    {
        var batches = collection.Orders.Index().GroupBy(each => each.Item.Day).OrderBy(day => day.Key).Select(Batch);
        return IsCbi
            ? Tag("CBISDDReqLogMsg", Header(), batches)
            : Tag("Document", Tag("CstmrDrctDbtInitn", Header(), batches));
    }

    private XStreamingElement Header() =>
        Tag(
            "GrpHdr",
            Tag("MsgId", collection.MessageId),
            Tag("CreDtTm", LocalDateTimePattern.GeneralIso.Format(collection.Created)),
            Totals(collection.Orders),
            Tag(
                "InitgPty",
                Tag("Nm", NameOf(Creditor.Name)),
                IsCbi ? Tag("Id", Tag("OrgId", Issued(Creditor.Cuc, "CBI"), Issued(Creditor.Vat, "ADE"))) : null
            )
        );

    private XStreamingElement Batch(IGrouping<LocalDate, (int Index, DebitOrder Order)> day) =>
        Tag(
            "PmtInf",
            Tag("PmtInfId", DebitCollection.BatchOf(collection.MessageId, day.Key)),
            Tag("PmtMtd", "DD"),
            IsCbi ? null : Totals([.. day.Select(each => each.Order)]),
            Tag(
                "PmtTpInf",
                Tag("SvcLvl", Tag("Cd", "SEPA")),
                Tag("LclInstrm", Tag("Cd", "CORE")),
                Tag("SeqTp", "RCUR")
            ),
            Tag("ReqdColltnDt", day.Key.Iso()),
            Tag("Cdtr", Tag("Nm", NameOf(Creditor.Name))),
            Account("CdtrAcct", Creditor.Iban),
            IsCbi
                ? Tag("CdtrAgt", Tag("FinInstnId", Tag("ClrSysMmbId", Tag("MmbId", AbiOf(Creditor.Iban)))))
                : BankOfIban("CdtrAgt"),
            Tag("ChrgBr", "SLEV"),
            Tag(
                "CdtrSchmeId",
                Tag("Id", Tag("PrvtId", Tag("Othr", Tag("Id", Creditor.Id), Tag("SchmeNm", Tag("Prtry", "SEPA")))))
            ),
            day.Select(each => Debit(each.Order, each.Index + 1))
        );

    private XStreamingElement Debit(DebitOrder order, int number) =>
        Tag(
            "DrctDbtTxInf",
            Tag("PmtId", Tag("InstrId", number), Tag("EndToEndId", order.EndToEndId)),
            Tag("InstdAmt", new XAttribute("Ccy", "EUR"), XmlText.TwoDecimals(order.Amount)),
            Tag(
                "DrctDbtTx",
                Tag("MndtRltdInf", Tag("MndtId", order.Customer.Mandate), Tag("DtOfSgntr", order.MandateSigned.Iso()))
            ),
            IsCbi ? null : BankOfIban("DbtrAgt"),
            Tag("Dbtr", Tag("Nm", NameOf(order.Customer.Name))),
            Account("DbtrAcct", order.Customer.Iban),
            Tag("RmtInf", Tag("Ustrd", Alphabet.Sepa.Fit($"Bolletta {order.Bill}", 140)))
        );

    /// <summary>An Italian IBAN names its bank after the country, the check digits and the CIN.</summary>
    private static string AbiOf(string iban) => Ibans.Compact(iban)[5..10];

    private XStreamingElement[] Totals(IReadOnlyList<DebitOrder> orders) =>
        [Tag("NbOfTxs", orders.Count), Tag("CtrlSum", XmlText.TwoDecimals(orders.Sum(order => order.Amount)))];

    private XStreamingElement Issued(string id, string issuer) => Tag("Othr", Tag("Id", id), Tag("Issr", issuer));

    private XStreamingElement Account(string name, string? iban) =>
        Tag(name, Tag("Id", Tag("IBAN", Ibans.Compact(iban))));

    /// <summary>SEPA's way to leave out the BIC.</summary>
    private XStreamingElement BankOfIban(string name) =>
        Tag(name, Tag("FinInstnId", Tag("Othr", Tag("Id", "NOTPROVIDED"))));

    private XStreamingElement Tag(string name, params object?[] content) => new(_schema + name, content);
}
