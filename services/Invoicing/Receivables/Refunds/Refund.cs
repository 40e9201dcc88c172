using Billing.Invoicing.Bills;
using Billing.Platform.Storage;

namespace Billing.Invoicing.Receivables.Refunds;

internal sealed record RefundOwed(string? Bill, decimal Amount);

/// <param name="Reference">The bank's or the office's own name for the payment.</param>
internal sealed record RefundPaid(LocalDate On, string Reference);

/// <summary>
/// Money that goes back to a customer: what a closing bill leaves, a plan's payout, or what was paid over after the
/// closing bill.
/// </summary>
/// <param name="Id">That of its bill, or of the payment.</param>
/// <param name="Iban">The customer's when the bill was issued, if there was one.</param>
internal sealed record Refund(
    string Id,
    string? Bill,
    SupplyId Supply,
    string Customer,
    string? Iban,
    decimal Amount,
    LocalDate Since,
    RefundPaid? Payment = null
) : IDocument
{
    public static string StreamPrefix => "refund";

    public bool Paid => Payment is not null;

    public string SupplyKey => Supply.ToString();

    internal RefundPaid RequiredPayment =>
        Payment ?? throw new InvalidOperationException($"The refund {Id} has not been paid.");

    /// <returns>Null if the bill pays nothing out.</returns>
    public static Refund? FromBill(Bill bill)
    {
        var amount = bill.Kind switch
        {
            BillKind.Periodic => 0,
            BillKind.Closing => bill.CreditLeft,
            BillKind.CreditNote => -bill.Total - (bill.Plan?.SetOff ?? 0),
        };
        if (amount <= 0)
        {
            return null;
        }

        var customer = bill.Customer;
        return new Refund(bill.Id, bill.RequiredNumber, bill.Supply, customer.Name, customer.Iban, amount, bill.Issued);
    }

    public Refund Pay(RefundPaid payment) => this with { Payment = payment };
}
