using Billing.Invoicing.Bills;
using Billing.Platform.Storage;

namespace Billing.Invoicing.Receivables.Refunds;

internal interface IRefundEvent;

/// <param name="Amount">All that is owed from now on.</param>
internal sealed record RefundOwed(string? Bill, decimal Amount) : IRefundEvent;

/// <param name="Reference">The bank's or the office's own name for the payment.</param>
internal sealed record RefundPaid(LocalDate On, string Reference) : IRefundEvent;

/// <param name="Movement">The money out that paid it. Null when that allocation is undone.</param>
internal sealed record RefundLinked(string? Movement) : IRefundEvent;

/// <summary>It was not paid after all, and is owed again.</summary>
/// <param name="PaidOn">The day of the payment that is taken back.</param>
/// <param name="Iban">The customer's on the day of the reversal, to which it is now to be paid.</param>
internal sealed record RefundReversed(
    LocalDate On,
    LocalDate PaidOn,
    decimal Amount,
    string Reason,
    string? Iban = null
) : IRefundEvent;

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

    /// <summary>The bank movement that paid it, once a statement has shown that.</summary>
    public string? Movement { get; init; }

    /// <summary>Its payments that were taken back.</summary>
    public IReadOnlyList<RefundReversed> Reversals { get; init; } = [];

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

    public Refund Apply(IRefundEvent happened) =>
        happened switch
        {
            RefundOwed owed => this with { Amount = owed.Amount },
            RefundPaid payment => this with { Payment = payment },
            RefundLinked linked => this with { Movement = linked.Movement },
            RefundReversed reversed => this with
            {
                Payment = null,
                Iban = reversed.Iban,
                Reversals = [.. Reversals, reversed],
            },
            _ => throw new InvalidOperationException($"{happened.GetType().Name} is not a refund's event."),
        };
}
