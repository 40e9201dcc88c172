using Billing.Pricing.Offers;

namespace Billing.Invoicing.Accounts.PlanState;

/// <summary>What an instalment rests on.</summary>
/// <param name="Instalment">Null on a plan with tiers, where the table gives it.</param>
internal sealed record Basis(decimal AnnualKwh, decimal? Instalment = null);

/// <summary>Rata Fissa's yearly update.</summary>
/// <param name="Plain">The quote for <paramref name="AnnualKwh"/>, with its share of the canone.</param>
internal sealed record Update(decimal AnnualKwh, decimal Plain, decimal Balance)
{
    /// <summary>The year's gross cost, as the balance counted it. Null if the update was stored without it.</summary>
    public decimal? Cost { get; init; }

    /// <summary>The part of <see cref="Cost"/> that was estimated.</summary>
    public decimal? EstimatedCost { get; init; }
}

/// <summary>When the customer was last asked about the SII's data.</summary>
/// <param name="Revision">
/// That of the supply which brought the data. It tells one question's letter from another's.
/// </param>
internal sealed record SiiQuestion(LocalDate On, int Revision);

/// <summary>
/// The data of one supply's plan year. The decisions take one and give the next; the machine only orders them.
/// </summary>
internal sealed record PlanYearState(YearMonth First)
{
    public const int MonthsInYear = 12;

    /// <summary>Null until the plan's first bill.</summary>
    public Basis? Basis { get; init; }

    /// <summary>For the first year of a plan.</summary>
    public OpeningQuote? Opening { get; init; }

    /// <summary>Whether the plan was chosen at signing, and not joined later.</summary>
    public bool AtSigning { get; init; }

    /// <summary>What the year had used before another system handed it over.</summary>
    public decimal EarlierKwh { get; init; }

    /// <summary>The SII's data that the customer was asked about.</summary>
    public Terms? BySii { get; init; }

    public SiiQuestion? Question { get; init; }

    public LocalDate? AnswerBy { get; init; }

    public CushionUse Choice { get; init; }

    /// <summary>The office has confirmed that the customer has an account that a payout may go to.</summary>
    public bool PayoutConfirmed { get; init; }

    /// <summary>Unpaid bills under formal notice, in EUR.</summary>
    public decimal Arrears { get; init; }

    public Update? Update { get; init; }

    /// <summary>Bill 12 gave no update, since the supply or the plan was to end with this year.</summary>
    public bool IsLast { get; init; }

    /// <summary>The supplier waives the change of tier at this year's end.</summary>
    public bool KeepTier { get; init; }

    /// <summary>The annual kWh that consumption points to, when that is another tier's.</summary>
    public decimal? ProposedKwh { get; init; }

    /// <summary>The upper limits of the tiers that the office has declined this year.</summary>
    public IReadOnlyList<decimal> Declined { get; init; } = [];

    /// <summary>A mid-year conguaglio has been agreed, and is not billed yet.</summary>
    public bool SettleSoon { get; init; }

    /// <summary>Set from the bill that should have had its conguaglio or its update, until one has.</summary>
    public Delay? Delay { get; init; }

    /// <summary>Something for the office to look at.</summary>
    public string? Task { get; init; }

    internal YearMonth Last => First.PlusMonths(MonthsInYear - 1);

    public static int MonthsFrom(YearMonth from, YearMonth to) =>
        ((to.Year - from.Year) * MonthsInYear) + to.Month - from.Month;

    /// <summary>1 for the year's first month, and 13 for the month after its last.</summary>
    public int BillNumberOf(YearMonth month) => MonthsFrom(First, month) + 1;

    /// <summary>The customer's choice stands from year to year.</summary>
    public PlanYearState Next(Basis? basis) =>
        new(First.PlusMonths(MonthsInYear))
        {
            Basis = basis ?? Basis,
            Choice = Choice,
            PayoutConfirmed = PayoutConfirmed,
            Arrears = Arrears,
        };
}
