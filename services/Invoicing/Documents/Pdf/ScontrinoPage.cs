using Billing.Pdf.Layout;
using Billing.Pdf.Words;
using static Billing.Pdf.Layout.Pieces;
using static Billing.Pdf.Layout.Texts;

namespace Billing.Invoicing.Documents.Pdf;

/// <summary>
/// The top of page 2: the Scontrino, with the point's data and the way to the detail beside it (articles 6 and 7.6),
/// and its legend.
/// </summary>
internal static class ScontrinoPage
{
    private const double AmountWidth = 68;

    public static Panel Of(BillDocumentData dossier)
    {
        var head = Columns("Quantità", "Prezzo medio", "Importi", new Style(8, Bold: true, Ink.OnBrand))
            .Padded(6, 4, Ink.Brand);
        var receipt = Stack(0, [head, .. Scontrino.BuildRows(dossier.Bill, dossier.Wording()).Select(Row)]);
        var legend = Stack(1, dossier.Wording().Legend.Select(text => Text(text, Style.Small with { Size = 6.5 })));
        return Panel.OnePage(Panel.Unframed(Beside(14, (0, receipt), (112, Margin(dossier))), legend)) with
        {
            StartsPage = true,
            Lead = Text("Scontrino dell’energia", Style.Title),
        };
    }

    private static Piece Row(ScontrinoRow row) =>
        row.Kind switch
        {
            ScontrinoRowKind.Heading => Text(row.Name, Style.Strong with { Ink = Ink.Heading }).Padded(6, 2, Ink.Tint),
            ScontrinoRowKind.Item => Columns(
                    row.Name,
                    row.MeanPrice,
                    row.Amount.AsSignedEuro(),
                    row.MeanPrice == "" ? Style.Body : Style.Strong
                )
                .Padded(6, 2),
            ScontrinoRowKind.Share => Columns(row.Name, row.MeanPrice, row.Amount.AsSignedEuro(), Style.Small)
                .Padded(6, 1),
            ScontrinoRowKind.Total => Entry(row.Name, $"= {row.Amount.AsEuro()}", new Style(9.5, Bold: true))
                .Padded(6, 3, Ink.AccentTint)
                .Padded(0, 1),
            _ => Columns(row.Name, "", row.Amount.AsEuro(), Style.Strong).Padded(6, 2),
        };

    private static Piece Columns(string name, string price, string amount, Style style) =>
        price == ""
            ? Beside(6, (0, Text(name, style, lines: 3)), (AmountWidth, Figure(amount, style)))
            : Beside(6, (0, Text(name, style)), (96, Figure(price, style)), (AmountWidth, Figure(amount, style)));

    private static Piece Margin(BillDocumentData dossier)
    {
        var (customer, url) = (dossier.Bill.Customer, dossier.DetailUrl());
        return Stack(
            5,
            Fact("Codice POD", dossier.Bill.Pod),
            Fact("Indirizzo", $"{customer.Address}, {customer.Postcode} {customer.City} ({customer.Province})", 7.5),
            Fact("Potenza impegnata", $"{dossier.Facts.Terms.Kw.AsNumber()} kW"),
            Rule(),
            url is null ? null : Pictures.QrCode(url).Padded(8, 0),
            Text(
                url is null
                    ? "Tutti i prezzi e le quantità sono negli Elementi di dettaglio, nelle ultime pagine."
                    : "Per gli Elementi di dettaglio inquadra il QR code o apri:",
                Style.Small
            ),
            url is null ? null : Text(url, new Style(6.5, Ink: Ink.Heading))
        );
    }
}
