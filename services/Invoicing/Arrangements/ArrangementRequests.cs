using Billing.Invoicing.Receivables.Debts;

namespace Billing.Invoicing.Arrangements;

/// <summary>Either <see cref="Count"/> and <see cref="FirstOn"/>, for equal parts, or <see cref="Parts"/>.</summary>
internal sealed record ScheduleRequest(string Reason)
{
    /// <summary>The numbers of other bills of the same supply.</summary>
    public IReadOnlyList<string>? OtherBills { get; init; }

    /// <summary>Takes in every overdue bill of the supply that is in no schedule.</summary>
    public bool WithOverdue { get; init; }

    public int? Count { get; init; }

    public LocalDate? FirstOn { get; init; }

    /// <summary>Left out, equal parts are a month apart.</summary>
    public int? EveryMonths { get; init; }

    public IReadOnlyList<SchedulePart>? Parts { get; init; }

    public bool ByDebit { get; init; }
}

/// <param name="Amount">Left out, the whole bill is disputed.</param>
internal sealed record DisputeRequest(string Reason, decimal? Amount = null);

/// <param name="PayBy">The new last day to pay. Left out, the settings give it.</param>
internal sealed record OutcomeRequest(DisputeOutcome Outcome, string Reason, LocalDate? PayBy = null);

/// <param name="Amount">Left out, it is all that is open, or all that is prescribed.</param>
internal sealed record WriteOffRequest(WriteOffKind Kind, string Reason, decimal? Amount = null);
