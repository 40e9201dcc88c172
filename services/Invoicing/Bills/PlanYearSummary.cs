namespace Billing.Invoicing.Bills;

internal enum PlanSummaryKind
{
    /// <summary>The conguaglio of a whole year, on the bill that works it out and on those with its parts.</summary>
    Conguaglio,

    /// <summary>The conguaglio of the months so far, which comes with a change of tier.</summary>
    MidYear,

    /// <summary>Rata Fissa's yearly update, on the bill that announces it and on the one that applies it.</summary>
    Update,

    /// <summary>The supply or the plan has ended, and everything is settled in one sum.</summary>
    Final,
}

/// <summary>
/// How some months of a plan are squared with their instalments. All sums include VAT, and a positive one is owed by
/// the customer. Two sums always hold:
/// <c>Debit = Cost - Paid + BroughtForward</c>, and
/// <c>Debit + Corrections + EarlierParts = Waived + BilledBefore + OnThisBill + StillToBill + InNextInstalments -
/// PaidOut</c>.
/// </summary>
/// <param name="First">The first of the months. Those that another system billed are not among them.</param>
/// <param name="Cost">The gross cost of the months.</param>
/// <param name="Paid">The instalments billed for the months.</param>
internal sealed record PlanYearSummary(
    PlanSummaryKind Kind,
    YearMonth First,
    YearMonth Last,
    decimal Cost,
    decimal Paid
)
{
    /// <summary>The part of the cost that is an estimate, of months that no bill had shown on the day.</summary>
    public decimal EstimatedCost { get; init; }

    /// <summary>
    /// What was open apart from these months: an earlier year's balance, later corrections of months that were
    /// settled, or the balance that another system handed over.
    /// </summary>
    public decimal BroughtForward { get; init; }

    /// <summary>Negative for a credit.</summary>
    public decimal Debit => Cost - Paid + BroughtForward;

    /// <summary>What corrections have taken off the conguaglio since it was worked out. Never positive.</summary>
    public decimal Corrections { get; init; }

    /// <summary>The parts of an earlier conguaglio that were still unbilled before this bill.</summary>
    public decimal EarlierParts { get; init; }

    /// <summary>A small debit that a discount cancels.</summary>
    public decimal Waived { get; init; }

    /// <summary>The parts on earlier bills.</summary>
    public decimal BilledBefore { get; init; }

    /// <summary>What this bill charges for it, after any waiver. Negative for a credit.</summary>
    public decimal OnThisBill { get; init; }

    /// <summary>The parts that later bills will charge.</summary>
    public decimal StillToBill { get; init; }

    /// <summary>How many later bills will have a part.</summary>
    public int PartsLeft { get; init; }

    /// <summary>What Rata Fissa spreads over the next twelve instalments. A credit is negative.</summary>
    public decimal InNextInstalments { get; init; }

    /// <summary>A credit that a credit note pays out, as a positive sum.</summary>
    public decimal PaidOut { get; init; }

    /// <summary>The monthly instalment that follows these months. Null if the plan ends.</summary>
    public decimal? NewInstalment { get; init; }
}
