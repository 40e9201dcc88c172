using Billing.Invoicing.Bills;
using Billing.Pdf.Layout;
using Billing.Pdf.Words;
using static Billing.Pdf.Layout.Pieces;
using static Billing.Pdf.Layout.Texts;

namespace Billing.Invoicing.Documents.Pdf;

/// <summary>The Frontespizio unificato: the items of article 5, and no others.</summary>
internal static class FrontPage
{
    private const double Large = 9.5;

    public static IEnumerable<Panel> Of(BillDocumentData dossier)
    {
        var (bill, issuer, wording, year) = (dossier.Bill, dossier.Issuer, dossier.Wording(), dossier.Year());
        return
        [
            LaidOutDocument.Opening(
                bill.Customer,
                Fact(wording.InvoiceNumber, bill.Number, 11),
                Fact("Data di emissione", bill.Issued.InItalian(), 11)
            ),
            Panel.Unframed(
                Headline(
                    "Totale da pagare",
                    bill.Due.AsEuro(),
                    "Termine di pagamento",
                    bill.DueDate.InItalian(),
                    wording.SeeReceipt,
                    bill.Canone > 0 ? $"{wording.Canone}: {bill.Canone.AsEuro()}, incluso nel totale da pagare" : null
                )
            ),
            new Panel(
                "Consumi",
                Roomy(
                    Grid(
                        2,
                        Fact(
                            "Periodo oggetto di fatturazione",
                            bill.Days?.InItalian() ?? bill.Plan?.Month?.InItalian(),
                            Large
                        ),
                        Fact(
                            "Consumo totale fatturato",
                            bill.Kwh.AsKwh()
                                + (bill.EstimatedKwh > 0 ? $", di cui stimati {bill.EstimatedKwh.AsKwh()}" : ""),
                            Large
                        ),
                        year is null ? null : Fact($"{year.Name}, {year.Days.InItalian()}", year.Kwh.AsKwh(), Large)
                    )
                )
            ),
            new Panel(
                "Pagamenti",
                Roomy(
                    Grid(
                        2,
                        Fact("Situazione dei pagamenti", Standing(dossier.Facts.Unpaid), Large),
                        Fact("Domiciliazione", Mandate(dossier), Large)
                    )
                )
            ),
            new Panel(
                "Offerta",
                Roomy(
                    Grid(
                        2,
                        Fact("Nome dell’offerta", dossier.Offer.Name, Large),
                        Fact("Scadenza delle condizioni economiche", dossier.PricesEnd(), Large)
                    )
                )
            ),
            new Panel("Contatti", Roomy(CommonSections.Contacts(issuer))),
            Panel.Unframed(
                string.IsNullOrWhiteSpace(issuer.FaultsPhone)
                    ? []
                    : [Callout(Fact("Servizio guasti del distributore", issuer.FaultsPhone, 13))]
            ),
            new Panel(
                "Spazio informativo del venditore",
                Notes(dossier).OfType<string>().Take(3).Select(note => Text(note, lines: 2))
            ),
        ];
    }

    private static IEnumerable<Piece> Roomy(IEnumerable<Piece> rows) => rows.Select(row => row.Padded(0, 2));

    private static string Standing(IReadOnlyList<UnpaidBill> unpaid) =>
        unpaid.Count == 0
            ? "I pagamenti precedenti risultano regolari"
            : $"{(unpaid.Count == 1 ? "1 bolletta scaduta" : $"{unpaid.Count} bollette scadute")}, per {unpaid.Sum(bill => bill.Open).AsEuro()}";

    private static string? Mandate(BillDocumentData dossier) =>
        dossier.Facts.Terms.Payment == Payment.Transfer ? null
        : dossier.Bill.Due - (dossier.Bill.Prescribed ?? 0) is > 0 and var debit
            ? $"Addebito di {debit.AsEuro()} con {dossier.Facts.Terms.Payment.InItalian()}"
        : "Attiva: nessun addebito per questa bolletta";

    /// <summary>
    /// The most pressing first. Three notes of two lines stay within the 15% of the page that article 5.4 allows.
    /// </summary>
    private static string?[] Notes(BillDocumentData dossier) =>
        [
            dossier.Bill.Prescribed is > 0 and var old
                ? $"Il totale comprende {old.AsEuro()} per consumi risalenti a più di due anni, che potrebbero non essere dovuti: si veda l’avviso negli Elementi informativi essenziali."
                : null,
            dossier is { Facts.Terms.Payment: Payment.Transfer, Bill.Due: > 0 }
                ? CommonSections.Transfer(dossier.Issuer, dossier.Bill.Number)
                : null,
            Italian.JoinGiven(
                ". ",
                PlanFacts.Of(dossier.Bill).Where(fact => fact.Leading).Select(fact => $"{fact.Name}: {fact.Value}")
            )
                is { } plan
                ? $"{plan}."
                : null,
            dossier.Bill.CreditLeft > 0
                ? $"Il credito di {dossier.Bill.CreditLeft.AsEuro()} sarà {(dossier.Bill.Kind == BillKind.Closing || dossier.Facts.SupplyEnd < dossier.Bill.Issued ? "rimborsato" : "detratto dalle prossime bollette")}."
                : null,
            dossier.Bill.Corrects is { } earlier
                ? $"Questa bolletta rettifica la n. {earlier.Number} del {earlier.Issued.InItalian()}."
                : null,
        ];
}
