namespace Billing.Pricing;

/// <summary>The year by which yearly amounts are shared out. A leap year counts as any other.</summary>
internal static class TariffYear
{
    public const int Months = 12;
    public const int Days = 365;
}
