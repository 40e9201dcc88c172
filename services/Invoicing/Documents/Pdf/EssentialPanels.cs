using Billing.Invoicing.Bills;
using Billing.Pdf.Layout;
using Billing.Pdf.Words;
using static Billing.Pdf.Layout.Pieces;
using static Billing.Pdf.Layout.Texts;

namespace Billing.Invoicing.Documents.Pdf;

/// <summary>The Elementi informativi essenziali, in boxes with the titles of article 8.</summary>
internal static class EssentialPanels
{
    private static readonly Table Unpaid = new(
        ("Bolletta non pagata", 0),
        ("Emessa il", 80),
        ("Scaduta il", 80),
        ("Importo insoluto", 90)
    );
    private static readonly Table Taxes = new(
        ("Imposta", 0),
        ("Quantità o imponibile", 110),
        ("Aliquota", 90),
        ("Importo", 80)
    );

    public static IEnumerable<Panel> Of(BillDocumentData dossier)
    {
        var (bill, terms, wording) = (dossier.Bill, dossier.Facts.Terms, dossier.Wording());
        return
        [
            new Panel(
                "Caratteristiche tecniche della fornitura",
                Grid(
                    3,
                    Fact("Tipologia di cliente", terms.Use.InItalian()),
                    Fact("Tensione di alimentazione", terms.Voltage.InItalian()),
                    Fact("Potenza disponibile", $"{terms.AvailableKw.AsNumber()} kW")
                )
            )
            {
                StartsPage = true,
                Lead = Text("Elementi informativi essenziali", Style.Title),
            },
            new Panel("Importi per consumi risalenti a più di due anni", Prescription(dossier)),
            ConsumptionPanels.Readings(dossier),
            new Panel("Ricalcoli", Recalculations(bill)),
            ConsumptionPanels.History(dossier),
            new Panel("Informazioni relative ai pagamenti e rateizzazione", Payments(dossier)),
            new Panel("Imposte", TaxRows(dossier)),
            new Panel(
                "Oneri Generali di Sistema",
                bill.In(Section.System)
                    .GroupBy(line => line.Component)
                    .Select(lines =>
                        Entry(
                            lines.Key switch
                            {
                                "ASOS" => wording.Asos,
                                "ARIM" => wording.Arim,
                                var other => other,
                            },
                            lines.Amount().AsEuro(),
                            new Style(7.5)
                        )
                    )
            ),
            new Panel(
                "Mix energetico e altre informazioni",
                CommonSections.Mix(dossier.Offer.FuelMix),
                Text(wording.Efficiency)
            ),
            new Panel("Informazioni per il consumatore", Text(wording.Disputes), Text(wording.Consumers)),
            new Panel(
                "Come trovare gli altri strumenti di trasparenza",
                [
                    Text(
                        $"Gli Elementi di dettaglio sono in fondo a questa bolletta{(dossier.DetailUrl() is { } url ? $", e su {url}" : ".")}"
                    ),
                ]
            ),
        ];
    }

    private static IEnumerable<Piece?> Prescription(BillDocumentData dossier) =>
        dossier.Bill.Prescribed is not (> 0 and var old)
            ? []
            :
            [
                Callout(
                    Entry("Importi per consumi risalenti a più di due anni", old.AsEuro(), Style.Strong),
                    Text(dossier.Wording().Prescription)
                ),
                Entry("Parte restante del totale da pagare", (dossier.Bill.Due - old).AsEuro()),
                dossier.Facts.Terms.Payment == Payment.Transfer
                    ? null
                    : Text(
                        "Gli importi per consumi risalenti a più di due anni sono esclusi dall’addebito automatico."
                    ),
                .. CommonSections.Contacts(dossier.Issuer),
            ];

    private static IEnumerable<Piece> Recalculations(Bill bill) =>
        bill.Recalculated.Count == 0
            ? []
            :
            [
                .. bill.Recalculated.SelectMany(again =>
                    (IEnumerable<Piece>)
                        [
                            Entry(
                                $"Ricalcolo di {again.Month.InItalian()}: {ReasonWords.Cause(again.Reasons)}",
                                again.Taxable.Sum(part => part.Amount).AsSignedEuro(),
                                Style.Strong
                            ),
                            .. again.Reasons.Select(reason => Text(ReasonWords.Describe(reason), Style.Small)),
                            .. again.Canone == 0
                                ? []
                                : new[]
                                {
                                    Entry("Canone TV, esposto a parte", again.Canone.AsSignedEuro(), Style.Small),
                                },
                        ]
                ),
                Table.Total("Totale ricalcoli, accise comprese e IVA esclusa", bill.Recalculations.AsSignedEuro()),
            ];

    private static IEnumerable<Piece?> Payments(BillDocumentData dossier)
    {
        var (unpaid, payment) = (dossier.Facts.Unpaid, dossier.Facts.Terms.Payment);
        return
        [
            Text(
                $"Modalità di pagamento scelta: {payment.InItalian()}.{(payment == Payment.Transfer ? "" : " Si paga in altro modo solo se l’addebito non riesce.")}"
            ),
            CommonSections.Transfer(dossier.Issuer, dossier.Bill.Number) is { } transfer ? Text(transfer) : null,
            .. Unpaid.With(
                unpaid.Select(bill =>
                    Unpaid.Row(bill.Number, bill.Issued.InItalian(), bill.DueDate.InItalian(), bill.Open.AsEuro())
                )
            ),
            unpaid.Count == 0 ? null : Table.Total("Totale insoluto", unpaid.Sum(bill => bill.Open).AsEuro()),
            Text(unpaid.Count == 0 ? "Non risultano bollette scadute e non pagate." : dossier.Wording().Arrears),
        ];
    }

    private static IEnumerable<Piece?> TaxRows(BillDocumentData dossier)
    {
        var bill = dossier.Bill;
        var excise = bill.In(Section.Excise)
            .GroupBy(line => (line.Component, line.UnitPrice, PerKwh: line.Quota == Quota.Energy))
            .Select(lines =>
                Taxes.Row(
                    ItalianNames.Component(lines.Key.Component),
                    lines.Key.PerKwh ? lines.Sum(line => line.Quantity).AsKwh() : Italian.MonthCount(lines.Count()),
                    $"{lines.Key.UnitPrice.AsPrice()} €/{(lines.Key.PerKwh ? "kWh" : "mese")}",
                    lines.Amount().AsEuro()
                )
            );
        return
        [
            .. Taxes.With(
                excise.Concat(
                    bill.VatLines.Select(vat =>
                        Taxes.Row("IVA", vat.Taxable.AsEuro(), vat.Rate.AsPercent(), vat.Vat.AsEuro())
                    )
                )
            ),
            Table.Total("Accise e IVA", (bill.Excise + bill.Vat).AsEuro()),
            dossier.Facts.Terms.ExciseExempt is { } share
                ? Text($"Quota dei consumi esente da accisa: {share.AsPercent()}.", Style.Small)
                : null,
        ];
    }
}
