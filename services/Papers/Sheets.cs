using Billing.Pricing;
using Billing.Pricing.Offers;
using Billing.Pricing.Quotes;

namespace Billing.Papers;

public static class Sheets
{
    public static byte[] Quote(Issuer issuer, string id, Offer offer, Quote quote) => [];

    public static byte[] Offer(Issuer issuer, LocalDate on, OfferSheet sheet) => [];
}
