using Billing.Invoicing.Bills;
using Billing.Pdf.Layout;
using Billing.Pdf.Words;
using Billing.Pricing.Bills;
using static Billing.Pdf.Layout.Texts;

namespace Billing.Invoicing.Documents.Pdf;

/// <summary>
/// The Elementi di dettaglio (article 11): every line of the bill, once, in a panel for each section.
/// </summary>
internal static class DetailPanels
{
    private static readonly Style CellStyle = new(7);

    private static readonly Table LineTable = new(
        new("Voce"),
        new("Periodo", 84),
        new("Quantità", 66),
        new("Prezzo unitario, €", 66),
        new("IVA", 26),
        new("Importo", 58)
    );

    public static IEnumerable<Panel> Build(BillDocumentData data)
    {
        var sections = data.Bill.RequiredLines.GroupBy(line => line.Section).OrderBy(lines => lines.Key);
        foreach (var (index, lines) in sections.Index())
        {
            var title = LineWords.NameSection(lines.Key, data.Notices);
            var total = lines.Count() == 1 ? null : Table.Total("Totale", lines.SumAmounts().AsEuro());
            yield return new Panel(title, [.. SectionRows(data.Bill, lines), total])
            {
                Head = LineTable.Head,
                Lead = index == 0 ? Text("Elementi di dettaglio", Style.Title) : null,
            };
        }
    }

    /// <summary>The lines of one-off items and of VAT come in the order of the bill's own lists.</summary>
    private static IEnumerable<Piece> SectionRows(Bill bill, IGrouping<Section, Line> lines) =>
        lines.Key switch
        {
            Section.Sale or Section.Network or Section.System => lines.OrderBy(line => line.Quota).Select(QuotaRow),
            Section.Excise or Section.Bonus or Section.Canone or Section.Recalculations => lines.Select(PlainRow),
            Section.Other => lines.Zip(bill.Items, (line, item) =>
                AmountRow(ItemWords.Describe(item), period: "", line)
            ),
            Section.OfferAdjustment => lines.Select(line =>
                AmountRow("Adeguamento agli importi del piano", period: "", line)
            ),
            Section.Vat => lines.Zip(bill.VatLines, VatRow),
        };

    private static Piece QuotaRow(Line line)
    {
        var quota = line.IsReactive() ? "quota energia reattiva" : line.Quota.InItalian();
        return PricedRow($"{LineWords.NameLine(line)}, {quota}", line);
    }

    private static Piece PlainRow(Line line)
    {
        if (line is { Component: "RECALCULATION", Inputs: [var rated, var billed] })
        {
            var name = $"Ricalcolato {rated.Value.AsEuro()}, già fatturato {billed.Value.AsEuro()}";
            return AmountRow(name, line.Days.InBrief(), line);
        }

        return PricedRow(LineWords.NameLine(line), line);
    }

    private static Piece PricedRow(string name, Line line) =>
        LineTable.Row(
            CellStyle,
            name,
            line.Days.InBrief(),
            LineWords.DescribeQuantity(line),
            line.UnitPrice.AsPrice(),
            DescribeVatRate(line),
            line.Amount.AsEuro()
        );

    /// <summary>For a line that has no quantity and no price.</summary>
    private static Piece AmountRow(string name, string period, Line line) =>
        LineTable.Row(CellStyle, name, period, "", "", DescribeVatRate(line), line.Amount.AsEuro());

    private static Piece VatRow(Line line, VatLine vat) =>
        LineTable.Row(
            CellStyle,
            "IVA sull’imponibile",
            "",
            vat.Taxable.AsEuro(),
            "",
            vat.Rate.AsPercent(),
            line.Amount.AsEuro()
        );

    private static string DescribeVatRate(Line line) => line.VatRate?.AsPercent() ?? "no";
}
