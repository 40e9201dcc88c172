namespace Billing.Pricing.Offers;

/// <summary>What a refusal may be about. The offer file names its contract's clause for each.</summary>
public enum Topic
{
    Signing,
    Payment,
    Use,
    CoolingOff,
    Fees,
    DueDay,
    Treatment,
    Taxes,
    Terms,
    Deposit,
    Guarantees,
}

/// <summary>What may change while the supply runs.</summary>
public sealed record Changes
{
    /// <summary>Any other use that the SII gives ends the contract. Null allows all.</summary>
    public IReadOnlyList<Use>? Uses { get; init; }

    /// <summary>
    /// A meter replaced by this day changes the treatment from the next month, and a later one from the month after.
    /// </summary>
    public int MeterCutoffDay { get; init; } = 31;

    public bool HourlyNeedsNotice { get; init; }

    public bool CustomerPicksDueDay { get; init; }
}

/// <summary>The deposit that an offer asks for: so much a kW, or else the gross cost of some months.</summary>
public sealed record Deposit
{
    public decimal? PerKw { get; init; }

    public decimal? PerKwWithBonus { get; init; }

    public int? Months { get; init; }

    public decimal FromKw { get; init; }

    public bool UnlessDirectDebit { get; init; }

    public bool IsOwedOn(Terms terms)
    {
        var isExempt = UnlessDirectDebit && terms.Payment != Payment.Transfer;
        return terms.Kw >= FromKw && !isExempt;
    }
}

/// <summary>
/// Guarantees of origin. The part of their mean price for a year that is above <paramref name="Threshold"/> is billed
/// in the next year, by the month <paramref name="ByMonth"/>.
/// </summary>
public sealed record Guarantees(decimal Threshold, int ByMonth);

/// <summary>The sources of the energy sold, in percent.</summary>
public sealed record FuelMix(
    int? Year,
    decimal Renewable,
    decimal Coal,
    decimal Gas,
    decimal Oil,
    decimal Nuclear,
    decimal Other
);
