using System.Text.Json.Serialization;

namespace Billing.Pricing.Offers;

/// <summary>The terms of an offer, as its file states them.</summary>
public sealed record Offer(
    string Id,
    string Name,
    EnergyPrice Energy,
    IReadOnlyList<Charge> Charges,
    IReadOnlyList<PassThrough> PassThrough,
    BillingCycle Billing
)
{
    public string? Supplier { get; init; }

    /// <summary>The code under which the offer is registered with the SII.</summary>
    public string? Code { get; init; }

    /// <summary>Stands in when a customer's annual consumption is not known.</summary>
    public decimal? TypicalAnnualKwh { get; init; }

    public Plan? Plan { get; init; }

    /// <summary>Offers of one family succeed each other, as PLACET offers do.</summary>
    public string? Family { get; init; }

    public Signing Signing { get; init; } = new();

    public Changes Changes { get; init; } = new();

    public Renewal Renewal { get; init; } = new();

    public Deposit? Deposit { get; init; }

    public Guarantees? Guarantees { get; init; }

    public FuelMix? FuelMix { get; init; }

    public IReadOnlyDictionary<Topic, string> Clauses { get; init; } = new Dictionary<Topic, string>();

    /// <summary>How unclear clauses of the contract were read.</summary>
    public IReadOnlyList<string> Readings { get; init; } = [];

    public string Refusal(Topic topic, string cause) =>
        Clauses.TryGetValue(topic, out var clause) ? $"{clause}: {cause}" : cause;
}

/// <param name="Prices">EUR/kWh for each band that has a price. An hourly price is under F0.</param>
public sealed record EnergyPrice(BandScheme Bands, IReadOnlyDictionary<Band, Formula> Prices)
{
    public LossesAs Losses { get; init; }

    /// <summary>The contract's own loss factors, which replace the regulated ones.</summary>
    public IReadOnlyDictionary<Voltage, decimal> LossRates { get; init; } = new Dictionary<Voltage, decimal>();

    public F23Rule F23 { get; init; }

    public WithoutCurve WithoutCurve { get; init; }
}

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

/// <summary>A fee or, with a negative price, a discount.</summary>
/// <param name="When">It applies only while all of these hold.</param>
public sealed record Charge(string Name, ChargeBasis Per, decimal Price, IReadOnlyList<ChargeCondition> When)
{
    public bool AppliesTo(Terms terms)
    {
        for (var n = 0; n < When.Count; n++)
        {
            if (When[n] == ChargeCondition.Email ? terms.Delivery != Delivery.Email : terms.Payment == Payment.Transfer)
            {
                return false;
            }
        }

        return true;
    }
}

public enum ChargeBasis
{
    Year,
    Month,
    Day,

    [JsonStringEnumMemberName("kWh")]
    Kwh,

    [JsonStringEnumMemberName("kW-year")]
    KwYear,
}

/// <summary>A postal or card mandate counts as direct debit.</summary>
public enum ChargeCondition
{
    Email,
    DirectDebit,
}

public enum PassThrough
{
    Dispatching,
    Capacity,
    Dispbt,
}

/// <param name="EveryMonths">Counted from the month of activation.</param>
/// <param name="LateInterest">A yearly ratio. Without it no interest is charged.</param>
/// <param name="PassesOnReturnFees">Whether the bank's fee for a returned debit goes on the next bill.</param>
public sealed record BillingCycle(
    int EveryMonths = 1,
    int DueDays = 20,
    decimal? LateInterest = null,
    bool PassesOnReturnFees = false
);
