using System.Text.Json.Serialization;

namespace Billing.Pricing.Offers;

/// <summary>What an offer charges for the energy itself.</summary>
/// <param name="Prices">EUR/kWh for each band that has a price. An hourly price is under F0.</param>
public sealed record EnergyPrice(BandScheme Bands, IReadOnlyDictionary<Band, Formula> Prices)
{
    public LossesAs Losses { get; init; }

    /// <summary>The contract's own loss factors, which replace the regulated ones.</summary>
    public IReadOnlyDictionary<Voltage, decimal> LossRates { get; init; } = new Dictionary<Voltage, decimal>();

    public F23Rule F23 { get; init; }

    public WithoutCurve WithoutCurve { get; init; }
}

/// <summary>The hours that an offer prices apart.</summary>
public enum BandScheme
{
    [JsonStringEnumMemberName("single")]
    SingleRate,

    [JsonStringEnumMemberName("F1/F23")]
    TwoBands,

    [JsonStringEnumMemberName("F1/F2/F3")]
    ThreeBands,
    Hourly,
}

/// <summary>Whether the network's losses are part of the price, or are billed as further kWh.</summary>
public enum LossesAs
{
    InPrice,
    ExtraKwh,
}

/// <summary>F23's PUN is the mean of its hours, or 0.46 F2 + 0.54 F3.</summary>
public enum F23Rule
{
    Mean,
    Weighted,
}

/// <summary>How an hourly supply is priced when only its totals are known.</summary>
public enum WithoutCurve
{
    Bands,
    Pra,
}
