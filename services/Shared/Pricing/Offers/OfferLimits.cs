namespace Billing.Pricing.Offers;

/// <summary>The largest figures that an offer file may state.</summary>
internal static class OfferLimits
{
    public const decimal MostEuros = 1_000_000;
    public const decimal MostKw = 1_000_000;
    public const decimal MostKwh = 1_000_000_000;
}
