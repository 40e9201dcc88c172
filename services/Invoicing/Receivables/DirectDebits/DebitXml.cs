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
    private const int LongestName = 70;
    private const int LongestRemittance = 140;

    private readonly XNamespace _schema = format switch
    {
        DebitFormat.Cbi => "urn:CBI:xsd:CBISDDReqLogMsg.00.01.01",
        DebitFormat.Pain008 => "urn:iso:std:iso:20022:tech:xsd:pain.008.001.08",
    };

    private bool IsCbi => format == DebitFormat.Cbi;

    private Creditor Creditor => collection.Creditor;

    public static string FitName(string name) => Alphabet.Sepa.Fit(name, LongestName);

    public XStreamingElement Root()
    {
        var numbered = collection.Orders.Select((order, index) => new NumberedOrder(index + 1, order));
        var batches = numbered.GroupBy(debit => debit.Order.Day).OrderBy(day => day.Key).Select(Batch);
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
            InitiatingParty()
        );

    private XStreamingElement InitiatingParty() =>
        Tag(
            "InitgPty",
            Tag("Nm", FitName(Creditor.Name)),
            IsCbi ? Tag("Id", Tag("OrgId", IssuedId(Creditor.Cuc, "CBI"), IssuedId(Creditor.Vat, "ADE"))) : null
        );

    private XStreamingElement Batch(IGrouping<LocalDate, NumberedOrder> day) =>
        Tag(
            "PmtInf",
            Tag("PmtInfId", DebitCollection.BatchId(collection.MessageId, day.Key)),
            Tag("PmtMtd", "DD"),
            IsCbi ? null : Totals([.. day.Select(debit => debit.Order)]),
            PaymentType(),
            Tag("ReqdColltnDt", day.Key.Iso()),
            Tag("Cdtr", Tag("Nm", FitName(Creditor.Name))),
            Account("CdtrAcct", Creditor.Iban),
            CreditorBank(),
            Tag("ChrgBr", "SLEV"),
            CreditorSchemeId(),
            day.Select(debit => Debit(debit.Order, debit.Number))
        );

    private XStreamingElement PaymentType() =>
        Tag("PmtTpInf", Tag("SvcLvl", Tag("Cd", "SEPA")), Tag("LclInstrm", Tag("Cd", "CORE")), Tag("SeqTp", "RCUR"));

    private XStreamingElement CreditorBank() =>
        IsCbi
            ? Tag("CdtrAgt", Tag("FinInstnId", Tag("ClrSysMmbId", Tag("MmbId", AbiCode(Creditor.Iban)))))
            : BankWithoutBic("CdtrAgt");

    private XStreamingElement CreditorSchemeId()
    {
        var identifier = Tag("Othr", Tag("Id", Creditor.Id), Tag("SchmeNm", Tag("Prtry", "SEPA")));
        return Tag("CdtrSchmeId", Tag("Id", Tag("PrvtId", identifier)));
    }

    private XStreamingElement Debit(DebitOrder order, int number) =>
        Tag(
            "DrctDbtTxInf",
            Tag("PmtId", Tag("InstrId", number), Tag("EndToEndId", order.EndToEndId)),
            Tag("InstdAmt", new XAttribute("Ccy", "EUR"), XmlText.TwoDecimals(order.Amount)),
            Tag(
                "DrctDbtTx",
                Tag("MndtRltdInf", Tag("MndtId", order.Customer.Mandate), Tag("DtOfSgntr", order.MandateSigned.Iso()))
            ),
            IsCbi ? null : BankWithoutBic("DbtrAgt"),
            Tag("Dbtr", Tag("Nm", FitName(order.Customer.Name))),
            Account("DbtrAcct", order.Customer.Iban),
            Tag("RmtInf", Tag("Ustrd", Alphabet.Sepa.Fit($"Bolletta {order.Bill}", LongestRemittance)))
        );

    /// <summary>An Italian IBAN names its bank after the country, the check digits and the CIN.</summary>
    private static string AbiCode(string iban) => Ibans.Compact(iban)[5..10];

    private XStreamingElement[] Totals(IReadOnlyList<DebitOrder> orders) =>
        [Tag("NbOfTxs", orders.Count), Tag("CtrlSum", XmlText.TwoDecimals(orders.Sum(order => order.Amount)))];

    private XStreamingElement IssuedId(string id, string issuer) => Tag("Othr", Tag("Id", id), Tag("Issr", issuer));

    private XStreamingElement Account(string name, string? iban) =>
        Tag(name, Tag("Id", Tag("IBAN", Ibans.Compact(iban))));

    /// <summary>SEPA's way to leave out the BIC.</summary>
    private XStreamingElement BankWithoutBic(string name) =>
        Tag(name, Tag("FinInstnId", Tag("Othr", Tag("Id", "NOTPROVIDED"))));

    private XStreamingElement Tag(string name, params object?[] content) => new(_schema + name, content);

    /// <param name="Number">Its place in the whole file, from 1.</param>
    private sealed record NumberedOrder(int Number, DebitOrder Order);
}
