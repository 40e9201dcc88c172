using Billing.Pdf.Words;
using Billing.Pricing;
using Billing.Pricing.Offers;
using static Billing.Pdf.Layout.Column;
using static Billing.Pdf.Layout.Pieces;
using static Billing.Pdf.Layout.Texts;

namespace Billing.Pdf.Layout;

/// <summary>What several documents show in the same way.</summary>
public static class CommonSections
{
    /// <summary>A name with more characters than this is set smaller.</summary>
    private const int LongName = 70;

    /// <summary>
    /// The top of a first page: what identifies the document, and whom it is for. The address is on the right, where an
    /// envelope has its window.
    /// </summary>
    public static Panel Opening(Customer customer, params IEnumerable<Piece?> facts)
    {
        var row = Beside(gap: 24, Flexible(Stack(gap: 6, facts)), Fixed(245, Addressee(customer)));
        return Panel.Unframed(row.Padded(0, 10));
    }

    public static IEnumerable<Piece> Contacts(Issuer issuer) =>
        Grid(
            columns: 2,
            Facts("Reclami scritti", issuer.PostalAddress(), issuer.Email),
            Facts("Richieste di informazioni", issuer.Phone, issuer.Email ?? issuer.PostalAddress(), issuer.Website)
        );

    /// <returns>Null if the supplier has given no account.</returns>
    public static string? ExplainTransfer(Issuer issuer, string? billNumber)
    {
        if (string.IsNullOrWhiteSpace(issuer.Iban))
        {
            return null;
        }

        var reference = Italian.JoinGiven(" ", "Bolletta", billNumber);
        return $"Si può pagare con bonifico sull’IBAN {issuer.Iban}, causale “{reference}”, intestato a {issuer.Name}";
    }

    /// <returns>Null if the offer states no mix.</returns>
    public static Piece? FuelShares(FuelMix? mix)
    {
        if (mix is null)
        {
            return null;
        }

        var ofYear = mix.Year is { } year ? $", anno {year}" : "";
        var shares = Grid(
            columns: 6,
            Share("Fonti rinnovabili", mix.Renewable),
            Share("Carbone", mix.Coal),
            Share("Gas naturale", mix.Gas),
            Share("Prodotti petroliferi", mix.Oil),
            Share("Nucleare", mix.Nuclear),
            Share("Altre fonti", mix.Other)
        );
        return Stack(gap: 3, [Text($"Composizione del mix energetico dell’offerta{ofYear}"), .. shares]);
    }

    private static Piece? Share(string source, decimal percent) => Fact(source, $"{percent.AsNumber()}%");

    private static Piece Addressee(Customer customer)
    {
        var nameStyle = new Style(customer.Name.Length > LongName ? 7.5 : 11, Bold: true);
        var addressStyle = new Style(9);
        return Stack(
            gap: 1,
            Text("Intestatario", Style.Small),
            Text(customer.Name, nameStyle, lines: 8),
            Text(customer.Address, addressStyle, lines: 3),
            Text($"{customer.Postcode} {customer.City} ({customer.Province})", addressStyle, lines: 2),
            customer.TaxCode is null ? null : Text($"Codice fiscale {customer.TaxCode}", Style.Small, lines: 1),
            customer.VatNumber is null ? null : Text($"Partita IVA {customer.VatNumber}", Style.Small, lines: 1),
            LegalAddress(customer)
        );
    }

    /// <returns>Null if it is where mail goes.</returns>
    private static Piece? LegalAddress(Customer customer) =>
        customer.LegalAddress is { } legal
            ? Text($"Residenza o sede legale: {legal.OnOneLine()}", Style.Small, lines: 3)
            : null;
}
