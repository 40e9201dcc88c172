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

    /// <summary>The cause, after the contract's clause on that topic if the file names one.</summary>
    public string Refusal(Topic topic, string cause) =>
        Clauses.TryGetValue(topic, out var clause) ? $"{clause}: {cause}" : cause;
}

/// <summary>The regulated costs of selling that an offer may pass on at their published rates.</summary>
public enum PassThrough
{
    Dispatching,
    Capacity,
    Dispbt,
}

/// <summary>How often bills are issued, and on what terms they are paid.</summary>
/// <param name="EveryMonths">Counted from the month of activation.</param>
/// <param name="LateInterest">A yearly ratio. Without it no interest is charged.</param>
/// <param name="PassesOnReturnFees">Whether the bank's fee for a returned debit goes on the next bill.</param>
public sealed record BillingCycle(
    int EveryMonths = 1,
    int DueDays = 20,
    decimal? LateInterest = null,
    bool PassesOnReturnFees = false
);
