using Billing.Pricing.Offers;

namespace Billing.Pricing.Quotes;

/// <summary>Unless told otherwise, a quote assumes a meter by bands, e-mail and direct debit.</summary>
public sealed record QuoteRequest
{
    private const decimal AvailablePerCommittedKw = 1.1m;

    /// <summary>Keeps an absurd request from overflowing before it can be refused.</summary>
    private const decimal MostKw = 1_000_000_000;

    public required string Offer { get; init; }

    /// <summary>Left out, it is the offer's typical figure.</summary>
    public decimal? AnnualKwh { get; init; }

    public required decimal Kw { get; init; }

    public required Use Use { get; init; }

    public Treatment Treatment { get; init; } = Treatment.Bands;

    public Voltage Voltage { get; init; }

    public Payment Payment { get; init; }

    public Delivery Delivery { get; init; }

    public bool Canone { get; init; }

    /// <returns>Null if neither the request nor the offer gives an annual consumption.</returns>
    public Terms? TermsOf(OfferRef version, Offer offer, LocalDate on)
    {
        if ((AnnualKwh ?? offer.TypicalAnnualKwh) is not { } annualKwh)
        {
            return null;
        }

        return new Terms
        {
            From = on,
            Offer = version,
            Use = Use,
            Kw = Kw,
            AvailableKw = Math.Clamp(Kw, 0, MostKw) * AvailablePerCommittedKw,
            Voltage = Voltage,
            Treatment = Treatment,
            AnnualKwh = annualKwh,
            Payment = Payment,
            Delivery = Delivery,
            Canone = Canone,
        };
    }
}
