using Billing.Papers.Words;
using Billing.Pricing;
using Billing.Pricing.Offers;
using static Billing.Papers.Layout.Pieces;
using static Billing.Papers.Layout.Texts;

namespace Billing.Papers.Layout;

/// <summary>What several documents show in the same way.</summary>
public static class Common
{
    public static IEnumerable<Piece> Contacts(Issuer issuer) => Grid(
        2,
        Fact("Reclami scritti", Italian.Joined(" · ", issuer.PostalAddress(), issuer.Email)),
        Fact("Richieste di informazioni", Italian.Joined(" · ", issuer.Phone, issuer.Email, issuer.Website) ?? issuer.PostalAddress()));

    /// <returns>Null if the supplier has given no account.</returns>
    public static string? Transfer(Issuer issuer, string? bill) =>
        string.IsNullOrWhiteSpace(issuer.Iban) ? null : $"Bonifico sull’IBAN {issuer.Iban}, intestato a {issuer.Name}, con causale “{Italian.Joined(" ", "Bolletta", bill)}”.";

    public static Piece? Mix(FuelMix? mix)
    {
        if (mix is null)
        {
            return null;
        }

        (string Name, decimal Share)[] sources =
            [("Fonti rinnovabili", mix.Renewable), ("Carbone", mix.Coal), ("Gas naturale", mix.Gas), ("Prodotti petroliferi", mix.Oil), ("Nucleare", mix.Nuclear), ("Altre fonti", mix.Other)];
        return Stack(
            3, [Text($"Composizione del mix energetico dell’offerta{(mix.Year is { } year ? $", anno {year}" : "")}"), .. Grid(6, sources.Select(source => Fact(source.Name, $"{source.Share.Number()}%")))]);
    }
}
