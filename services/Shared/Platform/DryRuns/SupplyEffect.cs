namespace Billing.Platform.DryRuns;

/// <summary>What an action would do to one supply. An amount is positive when the customer would owe more.</summary>
public sealed record SupplyEffect(SupplyId Supply, string Holder)
{
    public IReadOnlyList<MonthEffect> Months { get; init; } = [];

    /// <summary>What the coming bills would gain or lose beside their months.</summary>
    public IReadOnlyList<ItemEffect> Items { get; init; } = [];

    /// <summary>What the statement would gain at once: bills, credit notes, payments and refunds.</summary>
    public IReadOnlyList<EntryEffect> Entries { get; init; } = [];

    public decimal BalanceBefore { get; init; }

    public decimal BalanceAfter { get; init; }

    /// <summary>The total of the bill that a run would issue today. Null if none is due, or it waits.</summary>
    public decimal? NextBillBefore { get; init; }

    public decimal? NextBillAfter { get; init; }

    /// <summary>What would come next on its instalment plan, if that changes.</summary>
    public IReadOnlyList<string> PlanSteps { get; init; } = [];
}

/// <summary>By how much a month would change.</summary>
/// <param name="Billed">It has been billed, and so would be billed again.</param>
/// <param name="Amount">Before VAT, and without the canone.</param>
/// <param name="Gross">With VAT and the canone.</param>
public sealed record MonthEffect(YearMonth Month, bool Billed, decimal Kwh, decimal Amount, decimal Gross)
{
    /// <summary>
    /// What the next bill would recalculate of a billed month, before VAT. It includes earlier changes that no bill has
    /// carried yet.
    /// </summary>
    public decimal? Recalculation { get; init; }

    /// <summary>An instalment plan covers it, so the difference goes into the plan's balance.</summary>
    public bool OnPlan { get; init; }

    /// <summary>The inputs without which it could not be rated.</summary>
    public IReadOnlyList<string> WaitsFor { get; init; } = [];
}

/// <param name="Amount">Before VAT.</param>
public sealed record ItemEffect(OneOffKind Kind, string Reason, decimal Amount, decimal Gross);

/// <param name="Kind">As in a statement.</param>
public sealed record EntryEffect(string Kind, decimal Amount);
