using System.Xml.Linq;
using Billing.Invoicing.Common;
using static Billing.Invoicing.Common.XmlText;

namespace Billing.Invoicing.Documents.EInvoices.Xml;

/// <summary>The elements of FatturaPA 1.2.3, in the schema's order. Only the root has a namespace.</summary>
internal static class InvoiceXml
{
    private const string Format = "FPR12";

    private static readonly XNamespace Schema = "http://ivaservizi.agenziaentrate.gov.it/docs/xsd/fatture/v1.2";

    public static XElement Build(
        InvoiceContent invoice,
        BillDocumentData dossier,
        string progressive,
        string taxRegime
    ) =>
        new(
            Schema + "FatturaElettronica",
            new XAttribute(XNamespace.Xmlns + "p", Schema),
            new XAttribute("versione", Format),
            Tag(
                "FatturaElettronicaHeader",
                Tag(
                    "DatiTrasmissione",
                    VatId("IdTrasmittente", invoice.Supplier.Vat),
                    Tag("ProgressivoInvio", progressive),
                    Tag("FormatoTrasmissione", Format),
                    Tag("CodiceDestinatario", invoice.Recipient)
                ),
                Party("CedentePrestatore", invoice.Supplier, taxRegime),
                Party("CessionarioCommittente", invoice.Customer, null)
            ),
            Tag(
                "FatturaElettronicaBody",
                General(invoice),
                Tag(
                    "DatiBeniServizi",
                    invoice.Lines.Select((line, index) => Line(line, index + 1, invoice.Bill.Pod)),
                    invoice.Summaries.Select(summary => Summary(summary, invoice.Bill.Issued))
                ),
                invoice is { IsCredit: false, Bill.Due: > 0 } ? Paying(dossier) : null
            )
        );

    private static XElement Party(string name, Party party, string? taxRegime) =>
        Tag(
            name,
            Tag(
                "DatiAnagrafici",
                VatId("IdFiscaleIVA", party.Vat),
                Optional("CodiceFiscale", party.TaxCode),
                Tag("Anagrafica", Tag("Denominazione", party.Name)),
                Optional("RegimeFiscale", taxRegime)
            ),
            Tag(
                "Sede",
                Tag("Indirizzo", party.Address),
                Tag("CAP", party.Postcode),
                Tag("Comune", party.City),
                Optional("Provincia", party.Province),
                Tag("Nazione", "IT")
            )
        );

    private static XElement General(InvoiceContent invoice) =>
        Tag(
            "DatiGenerali",
            Tag(
                "DatiGeneraliDocumento",
                Tag("TipoDocumento", invoice.IsCredit ? "TD04" : "TD01"),
                Tag("Divisa", "EUR"),
                Tag("Data", invoice.Bill.Issued.Iso()),
                Tag("Numero", invoice.Bill.Number),
                invoice.StampDuty is { } duty
                    ? Tag("DatiBollo", Tag("BolloVirtuale", "SI"), Tag("ImportoBollo", TwoDecimals(duty)))
                    : null,
                Tag("ImportoTotaleDocumento", TwoDecimals(invoice.Total)),
                Optional(
                    "Causale",
                    invoice.Bill.Cancellation is { } reason
                        ? Alphabet.Latin1.Fit($"Storno totale: {reason}", 200)
                        : null
                )
            ),
            invoice.Bill.Corrects is { } earlier
                ? Tag("DatiFattureCollegate", Tag("IdDocumento", earlier.Number), Tag("Data", earlier.Issued.Iso()))
                : null
        );

    private static XElement Line(InvoiceLine line, int number, string pod) =>
        Tag(
            "DettaglioLinee",
            Tag("NumeroLinea", number),
            Tag("CodiceArticolo", Tag("CodiceTipo", "POD"), Tag("CodiceValore", pod)),
            Tag("Descrizione", LineDescriptions.Describe(line.Source)),
            Tag("Quantita", UpToEightDecimals(line.Quantity)),
            Optional("UnitaMisura", LineDescriptions.UnitOf(line.Source)),
            Tag("DataInizioPeriodo", line.Source.Days.From.Iso()),
            Tag("DataFinePeriodo", line.Source.Days.To.Iso()),
            Tag("PrezzoUnitario", UpToEightDecimals(line.UnitPrice)),
            Tag("PrezzoTotale", TwoDecimals(line.Total)),
            Tag("AliquotaIVA", TwoDecimals(line.Rate * 100)),
            Optional("Natura", line.Natura)
        );

    private static XElement Summary(VatSummary summary, LocalDate issued) =>
        Tag(
            "DatiRiepilogo",
            Tag("AliquotaIVA", TwoDecimals(summary.Rate * 100)),
            Optional("Natura", summary.Natura),
            Tag("ImponibileImporto", TwoDecimals(summary.Taxable)),
            Tag("Imposta", TwoDecimals(summary.Vat)),
            summary.Natura is { } natura ? Tag("RiferimentoNormativo", LegalReferences.Find(natura, issued)) : null
        );

    private static XElement Paying(BillDocumentData dossier) =>
        Tag(
            "DatiPagamento",
            Tag("CondizioniPagamento", "TP02"),
            Tag(
                "DettaglioPagamento",
                Tag(
                    "ModalitaPagamento",
                    dossier.Facts.Terms.Payment switch
                    {
                        Payment.DirectDebit => "MP20",
                        Payment.PostalMandate => "MP17",
                        Payment.CardMandate => "MP08",
                        _ => "MP05",
                    }
                ),
                Tag("DataScadenzaPagamento", dossier.Bill.DueDate.Iso()),
                Tag("ImportoPagamento", TwoDecimals(dossier.Bill.Due)),
                dossier.Facts.Terms.Payment == Payment.Transfer
                    ? Optional("IBAN", Ibans.Compact(dossier.Issuer.Iban))
                    : null
            )
        );

    private static XElement? VatId(string name, string? vat) =>
        vat is null ? null : Tag(name, Tag("IdPaese", "IT"), Tag("IdCodice", vat));

    private static XElement? Optional(string name, string? text) => string.IsNullOrEmpty(text) ? null : Tag(name, text);

    private static XElement Tag(string name, params object?[] content) => new(name, content);
}
