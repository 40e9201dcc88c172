using Billing.Pdf.Words;
using Billing.Pricing;
using Billing.Pricing.Offers;
using static Billing.Pdf.Layout.Pieces;
using static Billing.Pdf.Layout.Texts;

namespace Billing.Pdf.Layout;

/// <summary>What several documents show in the same way.</summary>
public static class CommonSections
{
    public static IEnumerable<Piece> Contacts(Issuer issuer) =>
        Grid(
            2,
            Facts("Reclami scritti", issuer.PostalAddress(), issuer.Email),
            Facts("Richieste di informazioni", issuer.Phone, issuer.Email ?? issuer.PostalAddress(), issuer.Website)
        );

    /// <returns>Null if the supplier has given no account.</returns>
    public static string? Transfer(Issuer issuer, string? bill) =>
        string.IsNullOrWhiteSpace(issuer.Iban)
            ? null
            : $"Si può pagare con bonifico sull’IBAN {issuer.Iban}, causale “{Italian.JoinGiven(" ", "Bolletta", bill)}”, intestato a {issuer.Name}";

    public static Piece? Mix(FuelMix? mix)
    {
        if (mix is null)
        {
            return null;
        }

        (string Name, decimal Share)[] sources =
        [
            ("Fonti rinnovabili", mix.Renewable),
            ("Carbone", mix.Coal),
            ("Gas naturale", mix.Gas),
            ("Prodotti petroliferi", mix.Oil),
            ("Nucleare", mix.Nuclear),
            ("Altre fonti", mix.Other),
        ];
        return Stack(
            3,
            [
                Text($"Composizione del mix energetico dell’offerta{(mix.Year is { } year ? $", anno {year}" : "")}"),
                .. Grid(6, sources.Select(source => Fact(source.Name, $"{source.Share.AsNumber()}%"))),
            ]
        );
    }
}
