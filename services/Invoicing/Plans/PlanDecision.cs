using Billing.Invoicing.Accounts.PlanState;
using Billing.Invoicing.Bills;

namespace Billing.Invoicing.Plans;

/// <summary>A year's credit that is paid to the customer, by a credit note.</summary>
/// <param name="SetOff">The part that goes against arrears.</param>
internal sealed record Payout(decimal Amount, decimal SetOff);

/// <summary>The result of a decision: the year as it now is, and what follows from that.</summary>
/// <param name="Happened">For the year's history. Null if nothing worth telling did.</param>
internal sealed record PlanDecision(PlanYearState Year, string? Happened = null)
{
    /// <summary>What it records in the account.</summary>
    public IReadOnlyList<IPlanEvent> Events { get; init; } = [];

    /// <summary>Set if the step is not allowed. Nothing that it led to is then kept.</summary>
    public string? Refusal { get; init; }

    /// <summary>What the bill must wait for.</summary>
    public IReadOnlyList<string> WaitsFor { get; init; } = [];

    /// <summary>What the following year's instalment rests on, from this bill.</summary>
    public Basis? NextYearBasis { get; init; }

    public Payout? Payout { get; init; }

    /// <summary>The following year's instalment, for the bill to announce.</summary>
    public decimal? NextInstalment { get; init; }

    /// <summary>How the year was squared, for the bill to show.</summary>
    public PlanYearSummary? Summary { get; init; }
}
