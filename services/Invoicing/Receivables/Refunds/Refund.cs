using Billing.Invoicing.Bills;
using Billing.Platform.Storage;

namespace Billing.Invoicing.Receivables.Refunds;

/// <summary>
/// Money that goes back to a customer: what a closing bill leaves, a plan's payout, what was paid over after the
/// closing bill, or a credit that the office refunds.
/// </summary>
/// <param name="Id">That of its bill or of the payment, or else "credit-", the supply's and a number.</param>
/// <param name="Iban">Where it was sent. Until then, it is the customer's, if they have one.</param>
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

    /// <summary>Why it was taken out of the supply's credit, if it was.</summary>
    public RefundRequested? Request { get; init; }

    public RefundCancelled? Cancellation { get; init; }

    /// <summary>The transfer that pays it, unless that was withdrawn.</summary>
    public RefundOrdered? Order { get; init; }

    /// <summary>A transfer file has it, withdrawn or not.</summary>
    public bool WasOrdered { get; init; }

    /// <summary>The bank movement by which it came back.</summary>
    public string? Bounce { get; init; }

    public bool Paid => Payment is not null;

    public string SupplyKey => Supply.ToString();

    /// <summary>It is in a transfer file, and no statement has shown it yet.</summary>
    internal bool IsWithBank => !Paid && Order is not null;

    /// <summary>Its money is still here, so it can be paid, lowered or withdrawn.</summary>
    internal bool IsFree => !Paid && Order is null && Amount > 0;

    /// <summary>A statement or a file may name it, or the office has asked for it, so it is never deleted.</summary>
    internal bool HasHistory => Reversals.Count > 0 || WasOrdered || Request is not null;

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

    /// <summary>As it would be paid today.</summary>
    public Refund ToAccountOf(Customer customer) =>
        IsFree ? this with { Customer = customer.Name, Iban = customer.Iban } : this;

    public bool IsOrderedBy(string endToEndId) => Order?.EndToEndId == endToEndId;

    /// <returns>Why that transfer cannot be the one that pays it, or null.</returns>
    public string? FindConflictWith(string endToEndId, decimal amount)
    {
        if (Order is { } order && !IsOrderedBy(endToEndId))
        {
            return $"the refund {Id} is in the file {order.File} now: withdraw that first";
        }

        return Amount == amount ? null : $"the refund {Id} is no longer owed in full";
    }

    public Refund Apply(IRefundEvent happened) =>
        happened switch
        {
            RefundOwed owed => this with { Amount = owed.Amount },
            RefundRequested request => this with { Request = request },
            RefundCancelled cancellation => this with { Cancellation = cancellation },
            RefundRedirected redirected => this with { Customer = redirected.Customer, Iban = redirected.Iban },
            RefundOrdered order => this with { Order = order, WasOrdered = true },
            RefundRecalled => this with { Order = null },
            RefundBounced bounced => this with { Bounce = bounced.Movement },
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
