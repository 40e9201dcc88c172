using Billing.Pdf.Layout;
using Billing.Pdf.Words;
using Billing.Pricing.Offers;
using static Billing.Pdf.Layout.Pieces;

namespace Billing.Pdf.Sales;

/// <summary>The economic conditions of an offer, which a quote and an offer's sheet show alike.</summary>
internal static class OfferConditions
{
    public static Panel Build(Offer offer, params Piece?[] furtherFacts)
    {
        Piece?[] facts =
        [
            Fact("Prezzo dell’energia", offer.DescribePrices()),
            Fact("Tipologia di prezzo", offer.Energy.Bands.InItalian()),
            Fact("Perdite di rete", offer.ExplainLosses()),
            .. offer.Charges.Select(charge => Fact(charge.Name, charge.DescribePrice())),
            Fact("Corrispettivi regolati applicati, oltre a rete e oneri", offer.PassThrough.InItalian()),
            Fact("Fatturazione", offer.Billing.InItalian()),
            Fact("Durata delle condizioni", offer.Renewal.InItalian()),
            Fact("Deposito cauzionale", offer.Deposit?.InItalian()),
            Fact("Garanzie d’origine", offer.Guarantees?.InItalian()),
            Fact("Interessi di mora", offer.Billing.DescribeLateInterest()),
            Fact("Codice offerta", offer.Code),
            .. furtherFacts,
        ];
        Piece?[] rows =
        [
            .. Grid(columns: 2, facts),
            Fact("Piano a rate", offer.Plan?.InItalian()),
            Fact("Rate mensili, imposte comprese", offer.Plan?.DescribeTiers()),
        ];
        return new Panel("Condizioni economiche, al netto delle imposte", rows);
    }
}
