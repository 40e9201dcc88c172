namespace Billing.Pricing.Months;

/// <summary>What a line charges: so many units at a price for each.</summary>
/// <param name="Quantity">Null when the price is the whole amount.</param>
internal readonly record struct LinePrice(TracedValue? Quantity, string Unit, TracedValue UnitPrice)
{
    public static LinePrice PerKwh(TracedValue kwh, TracedValue price) => new(kwh, "kWh", price);

    public static LinePrice PerKvarh(TracedValue kvarh, TracedValue price) => new(kvarh, "kvarh", price);

    public static LinePrice PerKw(TracedValue kw, TracedValue price) => new(kw, "kW", price);

    public static LinePrice PerDay(TracedValue days, TracedValue price) => new(days, "day", price);

    public static LinePrice PerPod(TracedValue amount) => new(null, "POD", amount);

    /// <summary>The amount before any rounding, for its formula and its inputs.</summary>
    public TracedValue Trace() => Quantity is null ? UnitPrice : Quantity * UnitPrice;
}
