namespace Billing.Pricing;

/// <summary>Every rounding in the system. All are half away from zero, which is not .NET's default.</summary>
public static class Round
{
    /// <summary>Always with two decimals, so that it also prints as money.</summary>
    public static decimal Cents(decimal amount) => To(2, amount) + 0.00m;

    public static decimal UnitPrice(decimal price) => To(8, price);

    /// <summary>kWh to whole Wh.</summary>
    public static long Wh(decimal kwh) => (long)To(0, kwh * 1000);

    public static decimal Kwh(long wh) => wh * 0.001m;

    public static decimal To(int decimals, decimal value) => Math.Round(value, decimals, MidpointRounding.AwayFromZero);
}
