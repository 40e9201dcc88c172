namespace Billing.Pricing;

/// <summary>Every rounding in the system. All are half away from zero, which is not .NET's default.</summary>
public static class Round
{
    internal const int CentDecimals = 2;

    /// <summary>kWh to the Wh.</summary>
    internal const int KwhDecimals = 3;

    /// <summary>A band's mean PUN for a month, in EUR/kWh.</summary>
    internal const int MeanPunDecimals = 5;

    /// <summary>The PUN weighted hour by hour, in EUR/kWh.</summary>
    internal const int WeightedPunDecimals = 6;

    private const int UnitPriceDecimals = 8;

    /// <summary>Always with two decimals, so that it also prints as money.</summary>
    public static decimal Cents(decimal amount) => To(CentDecimals, amount) + 0.00m;

    public static decimal UnitPrice(decimal price) => To(UnitPriceDecimals, price);

    /// <summary>kWh to whole Wh.</summary>
    public static long Wh(decimal kwh) => (long)To(0, kwh * 1000);

    public static decimal Kwh(long wh) => wh * 0.001m;

    public static decimal To(int decimals, decimal value) => Math.Round(value, decimals, MidpointRounding.AwayFromZero);
}
