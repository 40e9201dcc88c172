namespace Billing.Invoicing.Bills;

/// <summary>A one-off amount on a bill, before VAT.</summary>
/// <param name="Id">Says what it settles, so that nothing is billed twice.</param>
/// <param name="VatRate">Null outside VAT.</param>
internal sealed record BillItem(
    string Id,
    OneOffKind Kind,
    string Reason,
    decimal Amount,
    decimal? VatRate,
    string Formula,
    IReadOnlyList<Input> Inputs
)
{
    /// <summary>Set if it reverses an item that was billed, and then taken back.</summary>
    public ItemReversal? Reverses { get; init; }
}

/// <param name="Bill">The bill that had the item.</param>
/// <param name="Reason">Why the office took it back.</param>
internal sealed record ItemReversal(BillRef Bill, string Reason)
{
    /// <summary>The system's own reason for taking back a closing bill's indemnity.</summary>
    public const string SupplyGoesOn = "the supply's end was taken back";
}
