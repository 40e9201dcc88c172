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
internal sealed record PlanItem(YearMonth Month, ItemKind Kind, decimal Amount, string Text)
{
    /// <summary>The text of a sum that takes back one of its kind. It is stored, so it never changes.</summary>
    public const string ClosingUndone = "the closing bill's settlement, taken back";
}
