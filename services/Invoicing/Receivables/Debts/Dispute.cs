namespace Billing.Invoicing.Receivables.Debts;

internal enum DisputeOutcome
{
    Upheld,
    Rejected,

    /// <summary>The customer gave it up.</summary>
    Withdrawn,

    /// <summary>The office should not have recorded it.</summary>
    Mistake,
}

/// <summary>The customer contests a bill. While that is open, the amount is neither chased nor debited.</summary>
/// <param name="Amount">Null for the whole bill.</param>
internal sealed record Dispute(LocalDate On, decimal? Amount, string Reason) : IDebtEvent
{
    public DisputeClosed? Closing { get; init; }
}

/// <param name="PayBy">The new last day to pay, if the customer is given one.</param>
internal sealed record DisputeClosed(LocalDate On, DisputeOutcome Outcome, string Reason, LocalDate? PayBy)
    : IDebtEvent;
