using Billing.Pricing;

namespace Billing.Papers;

public static class Branding
{
    public static IEnumerable<string> Mistakes(Issuer issuer) => [];
}
