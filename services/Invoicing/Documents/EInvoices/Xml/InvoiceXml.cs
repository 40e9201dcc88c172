using System.Xml.Linq;
using Billing.Invoicing.Bills;
using Billing.Invoicing.Common;
using static Billing.Invoicing.Common.XmlText;

namespace Billing.Invoicing.Documents.EInvoices.Xml;

/// <summary>The elements of FatturaPA 1.2.3, in the schema's order. Only the root has a namespace.</summary>
internal static class InvoiceXml
{
    private const string Format = "FPR12";
    private const string InvoiceType = "TD01";
    private const string CreditNoteType = "TD04";
    private const string PaidAtOnce = "TP02";
    private const int LongestReason = 200;

    private static readonly XNamespace Schema = "http://ivaservizi.agenziaentrate.gov.it/docs/xsd/fatture/v1.2";

    public static XElement Build(InvoiceContent invoice, BillDocumentData data, string progressive, string taxRegime) =>
        new(
            Schema + "FatturaElettronica",
            new XAttribute(XNamespace.Xmlns + "p", Schema),
            new XAttribute("versione", Format),
            Header(invoice, progressive, taxRegime),
            Body(invoice, data)
        );

    private static XElement Header(InvoiceContent invoice, string progressive, string taxRegime)
    {
        var transmission = Tag(
            "DatiTrasmissione",
            VatId("IdTrasmittente", invoice.Supplier.Vat),
            Tag("ProgressivoInvio", progressive),
            Tag("FormatoTrasmissione", Format),
            Tag("CodiceDestinatario", invoice.Recipient),
            OptionalTag("PECDestinatario", invoice.RecipientPec)
        );
        return Tag(
            "FatturaElettronicaHeader",
            transmission,
            PartyDetails("CedentePrestatore", invoice.Supplier, taxRegime),
            PartyDetails("CessionarioCommittente", invoice.Customer, taxRegime: null)
        );
    }

    private static XElement PartyDetails(string name, Party party, string? taxRegime)
    {
        var identity = Tag(
            "DatiAnagrafici",
            VatId("IdFiscaleIVA", party.Vat),
            OptionalTag("CodiceFiscale", party.TaxCode),
            Tag("Anagrafica", Tag("Denominazione", party.Name)),
            OptionalTag("RegimeFiscale", taxRegime)
        );
        var address = Tag(
            "Sede",
            Tag("Indirizzo", party.Address),
            Tag("CAP", party.Postcode),
            Tag("Comune", party.City),
            OptionalTag("Provincia", party.Province),
            Tag("Nazione", "IT")
        );
        return Tag(name, identity, address);
    }

    private static XElement Body(InvoiceContent invoice, BillDocumentData data)
    {
        var bill = invoice.Bill;
        var lines = invoice.Lines.Select((line, index) => LineDetails(line, index + 1, bill.Pod));
        var summaries = invoice.Summaries.Select(summary => Summary(summary, bill.Issued));
        var asksForPayment = !invoice.IsCredit && data.LeftToPay > 0;
        return Tag(
            "FatturaElettronicaBody",
            Tag("DatiGenerali", DocumentDetails(invoice), CorrectedBill(bill.Corrects)),
            Tag("DatiBeniServizi", lines, summaries),
            asksForPayment ? PaymentDetails(data) : null
        );
    }

    private static XElement DocumentDetails(InvoiceContent invoice) =>
        Tag(
            "DatiGeneraliDocumento",
            Tag("TipoDocumento", invoice.IsCredit ? CreditNoteType : InvoiceType),
            Tag("Divisa", "EUR"),
            Tag("Data", invoice.Bill.Issued.Iso()),
            Tag("Numero", invoice.Bill.Number),
            StampDuty(invoice.StampDuty),
            Tag("ImportoTotaleDocumento", TwoDecimals(invoice.Total)),
            CancellationReason(invoice.Bill.Cancellation)
        );

    private static XElement? StampDuty(decimal? amount) =>
        amount is { } duty
            ? Tag("DatiBollo", Tag("BolloVirtuale", "SI"), Tag("ImportoBollo", TwoDecimals(duty)))
            : null;

    private static XElement? CancellationReason(string? reason) =>
        reason is null ? null : OptionalTag("Causale", Alphabet.Latin1.Fit($"Storno totale: {reason}", LongestReason));

    private static XElement? CorrectedBill(BillRef? bill) =>
        bill is null
            ? null
            : Tag("DatiFattureCollegate", Tag("IdDocumento", bill.Number), Tag("Data", bill.Issued.Iso()));

    private static XElement LineDetails(InvoiceLine line, int number, string pod) =>
        Tag(
            "DettaglioLinee",
            Tag("NumeroLinea", number),
            Tag("CodiceArticolo", Tag("CodiceTipo", "POD"), Tag("CodiceValore", pod)),
            Tag("Descrizione", LineDescriptions.Describe(line.Source)),
            Tag("Quantita", UpToEightDecimals(line.Quantity)),
            OptionalTag("UnitaMisura", LineDescriptions.DescribeUnit(line.Source)),
            Tag("DataInizioPeriodo", line.Source.Days.From.Iso()),
            Tag("DataFinePeriodo", line.Source.Days.To.Iso()),
            Tag("PrezzoUnitario", UpToEightDecimals(line.UnitPrice)),
            Tag("PrezzoTotale", TwoDecimals(line.Total)),
            Tag("AliquotaIVA", TwoDecimals(line.Rate * 100)),
            OptionalTag("Natura", line.Natura)
        );

    private static XElement Summary(VatSummary summary, LocalDate issued) =>
        Tag(
            "DatiRiepilogo",
            Tag("AliquotaIVA", TwoDecimals(summary.Rate * 100)),
            OptionalTag("Natura", summary.Natura),
            Tag("ImponibileImporto", TwoDecimals(summary.Taxable)),
            Tag("Imposta", TwoDecimals(summary.Vat)),
            summary.Natura is { } natura ? Tag("RiferimentoNormativo", LegalReferences.Find(natura, issued)) : null
        );

    private static XElement PaymentDetails(BillDocumentData data)
    {
        var payment = data.Facts.Terms.Payment;
        var details = Tag(
            "DettaglioPagamento",
            Tag("ModalitaPagamento", ToPaymentCode(payment)),
            Tag("DataScadenzaPagamento", data.Bill.DueDate.Iso()),
            Tag("ImportoPagamento", TwoDecimals(data.LeftToPay)),
            payment == Payment.Transfer ? OptionalTag("IBAN", Ibans.Compact(data.Issuer.Iban)) : null
        );
        return Tag("DatiPagamento", Tag("CondizioniPagamento", PaidAtOnce), details);
    }

    private static string ToPaymentCode(Payment payment) =>
        payment switch
        {
            Payment.DirectDebit => "MP20",
            Payment.PostalMandate => "MP17",
            Payment.CardMandate => "MP08",
            Payment.Transfer => "MP05",
        };

    private static XElement? VatId(string name, string? vat) =>
        vat is null ? null : Tag(name, Tag("IdPaese", "IT"), Tag("IdCodice", vat));

    private static XElement? OptionalTag(string name, string? text) =>
        string.IsNullOrEmpty(text) ? null : Tag(name, text);

    private static XElement Tag(string name, params object?[] content) => new(name, content);
}
