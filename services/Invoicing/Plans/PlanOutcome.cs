using Billing.Invoicing.Bills;

namespace Billing.Invoicing.Plans;

/// <summary>What a plan makes of a draft.</summary>
/// <param name="Plan">The plan's part of the bill. Null if that waits.</param>
internal sealed record PlanOutcome(BillPlan? Plan, IReadOnlyList<string> WaitsFor)
{
    public decimal? Cushion { get; init; }

    public decimal? NextInstalment { get; init; }

    /// <summary>Each is a credit note, issued just before the bill.</summary>
    public IReadOnlyList<BillPlan> Payouts { get; init; } = [];

    public static PlanOutcome Waiting(IReadOnlyList<string> waitsFor) => new(Plan: null, waitsFor);
}
