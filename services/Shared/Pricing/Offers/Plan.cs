namespace Billing.Pricing.Offers;

/// <summary>An offer's instalment plan.</summary>
public sealed record Plan(PlanKind Kind)
{
    public bool IncludesCanone { get; init; }

    /// <summary>The kinds of activation that may choose the plan at signing. Null for all.</summary>
    public IReadOnlyList<Activation>? AtSigning { get; init; }

    /// <summary>How many months must pass between changes of payment option. Null if it cannot change.</summary>
    public int? OptionEveryMonths { get; init; }

    public int PreviewFromBill { get; init; } = 10;

    public IReadOnlyList<CushionUse> Choices { get; init; } = [CushionUse.Reduce];

    /// <summary>
    /// When the SII's data differ, the answer is due this many days before the month's end. Null if the customer is not
    /// asked.
    /// </summary>
    public int? MismatchDays { get; init; }

    /// <summary>
    /// The SII's annual kWh count as those that the customer declared while they are within this percentage of them.
    /// </summary>
    public decimal MismatchKwhPercent { get; init; } = 1;

    /// <summary>In rising order.</summary>
    public IReadOnlyList<Tier> Tiers { get; init; } = [];

    public int Parts { get; init; } = 1;

    public decimal WaiveUpTo { get; init; }

    /// <summary>Whether each year's tier follows the kWh of the year before.</summary>
    public bool Retier { get; init; } = true;

    /// <summary>How many measured months it takes before another tier is proposed. Null for no proposals.</summary>
    public int? ProposeAfterMonths { get; init; }

    public IReadOnlyDictionary<PlanTopic, string> Clauses { get; init; } = new Dictionary<PlanTopic, string>();

    /// <summary>Consumption above the table takes the top tier.</summary>
    public Tier TierOf(decimal annualKwh) => Tiers.FirstOrDefault(tier => annualKwh <= tier.UpToKwh) ?? Tiers[^1];

    /// <summary>Rata Fissa's instalment before any balance goes into it.</summary>
    public decimal InstalmentOf(MonthlyQuote quote)
    {
        var canone = IncludesCanone ? quote.YearlyCanone / TariffYear.Months : 0;
        return Round.Cents(quote.Gross + canone);
    }

    public string Refusal(PlanTopic topic, string cause) =>
        Clauses.TryGetValue(topic, out var clause) ? $"{clause}: {cause}" : cause;
}

public enum PlanKind
{
    /// <summary>The instalment is a quote, and each year's balance goes into the next year's instalment.</summary>
    RataFissa,

    /// <summary>
    /// The instalment comes from a table of tiers, and each year's balance is settled from the 13th bill.
    /// </summary>
    Conguaglio,
}

/// <summary>What a customer may do with a year's credit.</summary>
public enum CushionUse
{
    Reduce,
    Payout,
}

/// <summary>What a refusal may be about. The offer file names its contract's clause for each.</summary>
public enum PlanTopic
{
    Signing,
    Cushion,
    Mismatch,
    Option,
    Tier,
    Proposal,
}

/// <summary>A conguaglio plan's monthly instalment, in EUR, for a yearly consumption up to some kWh.</summary>
/// <param name="NonResident">Also for any other use.</param>
public sealed record Tier(decimal UpToKwh, decimal Resident, decimal NonResident)
{
    public decimal For(Use use) => Round.Cents(use == Use.Resident ? Resident : NonResident);
}
