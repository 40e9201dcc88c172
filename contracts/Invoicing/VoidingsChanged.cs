namespace Billing.Contracts;

/// <summary>
/// Invoicing's note to itself: these supplies were voided, or a voiding was taken back, and their bills must follow.
/// </summary>
public sealed record VoidingsChanged(IReadOnlyList<SupplyId> Supplies);
