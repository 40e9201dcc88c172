using System.Xml.Linq;
using Billing.Invoicing.Accounts;
using Billing.Invoicing.Common;
using NodaTime.Text;

namespace Billing.Invoicing.Receivables.DirectDebits;

/// <summary>
/// The elements that files of debits and of transfers share, in ISO 20022's form or in CBI's. They are made as they are
/// written, so only one order's are in memory at a time.
/// </summary>
internal abstract class SepaXml(XNamespace schema, Creditor firm, bool isCbi)
{
    private const int LongestName = 70;
    private const int LongestPostcode = 16;
    private const int LongestTown = 35;
    private const int LongestRemittance = 140;

    protected bool IsCbi => isCbi;

    protected Creditor Firm => firm;

    public static string FitName(string name) => Alphabet.Sepa.Fit(name, LongestName);

    protected XStreamingElement Header(string id, LocalDateTime created, IReadOnlyList<decimal> amounts) =>
        Tag(
            "GrpHdr",
            Tag("MsgId", id),
            Tag("CreDtTm", LocalDateTimePattern.GeneralIso.Format(created)),
            Totals(amounts),
            InitiatingParty()
        );

    protected XStreamingElement[] Totals(IReadOnlyList<decimal> amounts) =>
        [Tag("NbOfTxs", amounts.Count), Tag("CtrlSum", XmlText.TwoDecimals(amounts.Sum()))];

    protected XStreamingElement Amount(decimal amount) =>
        Tag("InstdAmt", new XAttribute("Ccy", "EUR"), XmlText.TwoDecimals(amount));

    protected XStreamingElement Party(string name, BankParty party) =>
        Tag(name, Tag("Nm", FitName(party.Name)), party.Address is { } address ? Address(address) : null);

    protected XStreamingElement Account(string name, string iban) =>
        Tag(name, Tag("Id", Tag("IBAN", Ibans.Compact(iban))));

    protected XStreamingElement FirmsBank(string name) =>
        isCbi
            ? Tag(name, Tag("FinInstnId", Tag("ClrSysMmbId", Tag("MmbId", AbiCode(firm.Iban)))))
            : BankWithoutBic(name);

    protected XStreamingElement? BankByBic(string name, string? bic) =>
        bic is null ? null : Tag(name, Tag("FinInstnId", Tag("BICFI", bic)));

    /// <summary>SEPA's way to leave out the BIC.</summary>
    protected XStreamingElement BankWithoutBic(string name) =>
        Tag(name, Tag("FinInstnId", Tag("Othr", Tag("Id", "NOTPROVIDED"))));

    protected XStreamingElement Remittance(string text) =>
        Tag("RmtInf", Tag("Ustrd", Alphabet.Sepa.Fit(text, LongestRemittance)));

    protected XStreamingElement Tag(string name, params object?[] content) => new(schema + name, content);

    /// <summary>An Italian IBAN names its bank after the country, the check digits and the CIN.</summary>
    private static string AbiCode(string iban) => Ibans.Compact(iban)[5..10];

    private XStreamingElement InitiatingParty() =>
        Tag(
            "InitgPty",
            Tag("Nm", FitName(firm.Name)),
            isCbi ? Tag("Id", Tag("OrgId", IssuedId(firm.Cuc, "CBI"), IssuedId(firm.Vat, "ADE"))) : null
        );

    private XStreamingElement IssuedId(string id, string issuer) => Tag("Othr", Tag("Id", id), Tag("Issr", issuer));

    private XStreamingElement Address(HolderAddress address) =>
        Tag(
            "PstlAdr",
            TagUnlessEmpty("StrtNm", address.Street, LongestName),
            TagUnlessEmpty("PstCd", address.Postcode, LongestPostcode),
            TagUnlessEmpty("TwnNm", address.City, LongestTown),
            Tag("Ctry", address.Country)
        );

    private XStreamingElement? TagUnlessEmpty(string name, string text, int longest) =>
        Alphabet.Sepa.Fit(text, longest) is { Length: > 0 } fitted ? Tag(name, fitted) : null;
}
