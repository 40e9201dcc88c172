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
);
