using Billing.Pdf.Layout;
using Billing.Pdf.Words;
using Billing.Pricing.Offers;
using Billing.Pricing.Quotes;
using static Billing.Pdf.Layout.Pieces;

namespace Billing.Pdf.Sales;

/// <summary>The economic conditions of an offer, which a quote and an offer's sheet show alike.</summary>
/// <param name="Prices">The energy's formulas, already in words.</param>
internal sealed record OfferConditions(
    string? Code,
    BandScheme Bands,
    string? Prices,
    IEnumerable<Charge> Charges,
    IEnumerable<PassThrough> PassThrough,
    BillingCycle Billing,
    Renewal Renewal,
    Deposit? Deposit
)
{
    public static OfferConditions From(Offer offer) =>
        new(
            offer.Code,
            offer.Energy.Bands,
            offer.DescribePrices(),
            offer.Charges,
            offer.PassThrough,
            offer.Billing,
            offer.Renewal,
            offer.Deposit
        );

    public static OfferConditions From(OfferSheet sheet)
    {
        var prices = OfferWords.DescribePrices(sheet.Prices.Select(price => (price.Band, Formula.Parse(price.Price))));
        return new(
            sheet.Code,
            sheet.Bands,
            prices,
            sheet.Charges,
            sheet.PassThrough,
            sheet.Billing,
            sheet.Terms,
            sheet.Deposit
        );
    }

    public Panel ToPanel(params Piece?[] furtherFacts)
    {
        Piece?[] facts =
        [
            Fact("Prezzo dell’energia", Prices),
            Fact("Tipologia di prezzo", Bands.InItalian()),
            .. Charges.Select(charge => Fact(charge.Name, charge.DescribePrice())),
            Fact("Corrispettivi regolati applicati, oltre a rete e oneri", PassThrough.InItalian()),
            Fact("Fatturazione", Billing.InItalian()),
            Fact("Durata delle condizioni", Renewal.InItalian()),
            Fact("Deposito cauzionale", Deposit?.InItalian()),
            Fact("Codice offerta", Code),
            .. furtherFacts,
        ];
        return new Panel("Condizioni economiche, al netto delle imposte", Grid(columns: 2, facts));
    }
}
