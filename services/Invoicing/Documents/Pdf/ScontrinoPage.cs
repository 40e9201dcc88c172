using Billing.Pdf.Layout;
using Billing.Pdf.Words;
using static Billing.Pdf.Layout.Column;
using static Billing.Pdf.Layout.Pieces;
using static Billing.Pdf.Layout.Texts;

namespace Billing.Invoicing.Documents.Pdf;

/// <summary>
/// The top of page 2: the Scontrino, with the point's data and the way to the detail beside it (articles 6 and 7.6),
/// and its legend.
/// </summary>
internal static class ScontrinoPage
{
    private const double PriceWidth = 96;
    private const double AmountWidth = 68;
    private const double SidebarWidth = 112;

    public static Panel Build(BillDocumentData data)
    {
        var headStyle = new Style(8, Bold: true, Ink.OnBrand);
        var head = ThreeColumns("Quantità", "Prezzo medio", "Importi", headStyle).Padded(6, 4, Ink.Brand);
        var scontrino = Stack(gap: 0, [head, .. Scontrino.BuildRows(data.Bill, data.Notices).Select(DrawRow)]);
        var withSidebar = Beside(gap: 14, Flexible(scontrino), Fixed(SidebarWidth, Sidebar(data)));
        var legend = Stack(gap: 1, data.Notices.Legend.Select(text => Text(text, Style.Small.WithSize(6.5))));

        var page = Panel.OnePage(Panel.Unframed(withSidebar, legend));
        return page with { StartsPage = true, Lead = Text("Scontrino dell’energia", Style.Title) };
    }

    private static Piece DrawRow(ScontrinoRow row) =>
        row.Kind switch
        {
            ScontrinoRowKind.Heading => Text(row.Name, Style.Strong with { Ink = Ink.Heading }).Padded(6, 2, Ink.Tint),
            ScontrinoRowKind.Item => SignedRow(row, row.MeanPrice == "" ? Style.Body : Style.Strong).Padded(6, 2),
            ScontrinoRowKind.Share => SignedRow(row, Style.Small).Padded(6, 1),
            ScontrinoRowKind.Total => TotalRow(row),
            ScontrinoRowKind.Note => TwoColumns(row.Name, row.Amount.AsEuro(), Style.Strong).Padded(6, 2),
        };

    private static Piece SignedRow(ScontrinoRow row, Style style) =>
        row.MeanPrice == ""
            ? TwoColumns(row.Name, row.Amount.AsSignedEuro(), style)
            : ThreeColumns(row.Name, row.MeanPrice, row.Amount.AsSignedEuro(), style);

    private static Piece TotalRow(ScontrinoRow row)
    {
        var entry = Entry(row.Name, $"= {row.Amount.AsEuro()}", new Style(9.5, Bold: true));
        return entry.Padded(6, 3, Ink.AccentTint).Padded(0, 1);
    }

    private static Piece TwoColumns(string name, string amount, Style style) =>
        Beside(gap: 6, Flexible(Text(name, style, lines: 3)), Fixed(AmountWidth, Figure(amount, style)));

    private static Piece ThreeColumns(string name, string price, string amount, Style style) =>
        Beside(
            gap: 6,
            Flexible(Text(name, style)),
            Fixed(PriceWidth, Figure(price, style)),
            Fixed(AmountWidth, Figure(amount, style))
        );

    private static Piece Sidebar(BillDocumentData data)
    {
        var address = data.Bill.Customer.PointAddress().OnOneLine();
        Piece?[] pieces =
        [
            Fact("Codice POD", data.Bill.Pod),
            Fact("Indirizzo", address, size: 7.5),
            Fact("Potenza impegnata", data.Facts.Terms.Kw.AsKw()),
            Rule(),
            .. WayToDetail(data.FindDetailUrl()),
        ];
        return Stack(gap: 5, pieces);
    }

    private static Piece[] WayToDetail(string? url)
    {
        if (url is null)
        {
            const string OnLastPages =
                "Tutti i prezzi e le quantità sono negli Elementi di dettaglio, nelle ultime pagine.";
            return [Text(OnLastPages, Style.Small)];
        }

        return
        [
            QrCode.Draw(url).Padded(8, 0),
            Text("Per gli Elementi di dettaglio inquadra il QR code o apri:", Style.Small),
            Text(url, new Style(6.5, Ink: Ink.Heading)),
        ];
    }
}
