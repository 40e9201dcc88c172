using Billing.Invoicing.Bills;
using Billing.Pdf.Layout;
using Billing.Pdf.Words;
using static Billing.Pdf.Layout.Texts;

namespace Billing.Invoicing.Documents.Pdf;

/// <summary>The Elementi di dettaglio (article 11): every line of the bill, once.</summary>
internal static class DetailPanels
{
    private static readonly Style Cell = new(7);
    private static readonly Table Lines = new(
        ("Voce", 0),
        ("Periodo", 84),
        ("Quantità", 66),
        ("Prezzo unitario, €", 66),
        ("IVA", 26),
        ("Importo", 58)
    );

    public static IEnumerable<Panel> Of(BillDocumentData dossier) =>
        dossier
            .Bill.Lines!.GroupBy(line => line.Section)
            .OrderBy(lines => lines.Key)
            .Select(
                (lines, n) =>
                    new Panel(
                        TitleOf(lines.Key, dossier.Wording()),
                        [
                            .. Rows(dossier.Bill, lines),
                            lines.Count() == 1 ? null : Table.Total("Totale", lines.Amount().AsEuro()),
                        ]
                    )
                    {
                        Head = Lines.Head,
                        Lead = n == 0 ? Text("Elementi di dettaglio", Style.Title) : null,
                    }
            );

    public static string NameOf(Line line) =>
        ItalianNames.Component(line.Component) + (line.Band is null or Band.F0 ? "" : $" {line.Band}");

    public static string TitleOf(Section section, LegalNotices wording) =>
        section switch
        {
            Section.Sale => "Spesa per la vendita di energia elettrica",
            Section.Network => "Spesa per la tariffa per l’uso della rete elettrica",
            Section.System => "Spesa per gli oneri generali di sistema",
            Section.Excise => "Accise",
            Section.Bonus => "Bonus sociale",
            Section.Canone => wording.Canone,
            Section.Recalculations => "Ricalcoli",
            Section.Other => "Altre partite",
            Section.OfferAdjustment => "Importi collegati all’offerta",
            _ => "IVA",
        };

    /// <summary>The lines of one-off items and of VAT come in the order of the bill's own lists.</summary>
    private static IEnumerable<Piece> Rows(Bill bill, IGrouping<Section, Line> lines) =>
        lines.Key switch
        {
            Section.Other => lines.Zip(bill.Items, (line, item) => Sum(NameOf(item), "", line)),
            Section.Vat => lines.Zip(bill.VatLines, (line, vat) =>
                Lines.Row(
                    Cell,
                    "IVA sull’imponibile",
                    "",
                    vat.Taxable.AsEuro(),
                    "",
                    vat.Rate.AsPercent(),
                    line.Amount.AsEuro()
                )
            ),
            Section.OfferAdjustment => lines.Select(line => Sum("Adeguamento agli importi del piano", "", line)),
            Section.Sale or Section.Network or Section.System => lines
                .OrderBy(line => line.Quota)
                .Select(line =>
                    Priced(
                        $"{NameOf(line)}, {(line.IsReactive() ? "quota energia reattiva" : line.Quota.InItalian())}",
                        line
                    )
                ),
            _ => lines.Select(line =>
                line is { Component: "RECALCULATION", Inputs: [var rated, var billed] }
                    ? Sum(
                        $"Ricalcolato {rated.Value.AsEuro()}, già fatturato {billed.Value.AsEuro()}",
                        line.Days.InBrief(),
                        line
                    )
                    : Priced(NameOf(line), line)
            ),
        };

    /// <summary>
    /// Only these kinds carry an operator's own words. The rest carry the system's, which are English.
    /// </summary>
    private static string NameOf(BillItem item) =>
        item.Kind is OneOffKind.Charge or OneOffKind.Credit or OneOffKind.DistributorWork or OneOffKind.Cmor
            ? Italian.JoinGiven(": ", item.Kind.InItalian(), item.Reason)!
            : item.Kind.InItalian();

    private static Piece Priced(string name, Line line)
    {
        var unit = line.Unit switch
        {
            "day" => line.Quantity == 1 ? "giorno" : "giorni",
            "kvarh" => "kVARh",
            var same => same,
        };
        return Lines.Row(
            Cell,
            name,
            line.Days.InBrief(),
            $"{line.Quantity.AsNumber()} {unit}",
            line.UnitPrice.AsPrice(),
            VatOf(line),
            line.Amount.AsEuro()
        );
    }

    private static Piece Sum(string name, string period, Line line) =>
        Lines.Row(Cell, name, period, "", "", VatOf(line), line.Amount.AsEuro());

    private static string VatOf(Line line) => line.VatRate?.AsPercent() ?? "no";
}
