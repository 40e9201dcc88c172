namespace Billing.Invoicing.Bills;

internal enum ItemKind
{
    Instalment,
    Settlement,
    Waiver,
    Payout,
    TakenOver,
}

/// <summary>A gross sum of the plan, for the bill of a given month.</summary>
internal sealed record PlanItem(YearMonth Month, ItemKind Kind, decimal Amount, string Text);
