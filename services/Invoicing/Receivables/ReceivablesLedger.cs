using Billing.Invoicing.Accounts;
using Billing.Invoicing.Receivables.Payments;
using Billing.Invoicing.Receivables.Refunds;
using Billing.Pricing.Offers;

namespace Billing.Invoicing.Receivables;

/// <summary>
/// Moves money for some supplies: it pays their bills, reverses payments, and credits or refunds what is left over. It
/// only decides. <see cref="ReceivablesStore"/> loads it, and <see cref="ReceivablesBatch"/> stores what it has done.
/// </summary>
internal sealed class ReceivablesLedger(
    IEnumerable<SupplyReceivables> supplies,
    IReadOnlyDictionary<OfferRef, Offer> offers,
    LocalDate today
)
{
    private readonly Dictionary<string, SupplyReceivables> _supplies = supplies.ToDictionary(supply =>
        supply.Account.Id
    );
    private readonly List<PaymentRecord> _movedPayments = [];

    public LocalDate Today => today;

    public IReadOnlyDictionary<OfferRef, Offer> Offers => offers;

    public IEnumerable<SupplyReceivables> Supplies => _supplies.Values;

    public ArrangementSettings Arrangements { get; init; } = new();

    public RefundLedger Refunds { get; } = new();

    /// <summary>Each payment as it stood just after it was matched or reversed, in that order.</summary>
    public IReadOnlyList<PaymentRecord> MovedPayments => _movedPayments;

    public SupplyReceivables this[string supply] => _supplies[supply];

    public SupplyReceivables this[SupplyId supply] => _supplies[supply.ToString()];

    public bool Has(SupplyId supply) => _supplies.ContainsKey(supply.ToString());

    /// <summary>
    /// Leaves no supply with both an open bill and money of its own that could pay it. Its schedules and small amounts
    /// then follow from what is open.
    /// </summary>
    public void SetOffCredits()
    {
        foreach (var receivables in Supplies)
        {
            new CreditClearing(receivables, Refunds, today).Clear();
            new ScheduleTracking(receivables, Arrangements.CarryBelow).Follow();
            SmallAmounts.Note(receivables, Arrangements.CarryBelow);
        }
    }

    public Offer CurrentOffer(SupplyReceivables receivables) =>
        offers[receivables.Account.RequiredSupply.TermsOn(today).Offer];

    /// <summary>Pays the supply's bills, beginning with the one that is named, and credits what is left over.</summary>
    public PaymentRecord Pay(PaymentRecord payment, SupplyId supply, string? namedDebtId)
    {
        var receivables = this[supply];
        var matched = receivables.Pay(payment, namedDebtId, CurrentOffer(receivables));
        Credit(supply, matched.Id, matched.Surplus);
        _movedPayments.Add(matched);
        return matched;
    }

    /// <summary>
    /// Takes a matched payment back. If it may have left a stored refund, that must be in <see cref="Refunds"/>.
    /// </summary>
    public PaymentRecord Reverse(PaymentRecord payment, LocalDate on, string reason)
    {
        var supply = payment.MatchedSupply();

        // What has been used or refunded of its surplus goes on the next bill.
        var notYetRefunded = Refunds.Withdraw(payment.Id);
        Credit(supply, payment.Id, notYetRefunded - payment.Surplus);

        var reversed = this[supply].Reverse(payment, LocalDate.Max(on, payment.On), reason);
        _movedPayments.Add(reversed);
        return reversed;
    }

    /// <summary>
    /// Money that the customer has paid over goes to the next bill. After the closing bill, what the customer does not
    /// owe of it goes back.
    /// </summary>
    /// <param name="source">The id of the payment or credit note that it comes from.</param>
    /// <param name="amount">Negative when a credit is taken back.</param>
    public void Credit(SupplyId supply, string source, decimal amount)
    {
        var receivables = this[supply];
        var owedOnAccount = Math.Max(0, -receivables.Account.Credit);
        var carried = receivables.Account.HasStayedClosed ? Math.Min(amount, owedOnAccount) : amount;
        if (carried != 0)
        {
            receivables.Tracked.Record(new CreditMoved(carried, source));
        }

        var customer = receivables.Account.RequiredCustomer;
        SetOffAndOwe(new Refund(source, Bill: null, supply, customer.Name, customer.Iban, amount - carried, today));
    }

    /// <summary>Puts the money against the supply's overdue bills first, and owes the customer what is left.</summary>
    public void SetOffAndOwe(Refund refund)
    {
        var left = this[refund.Supply]
            .SetOff(refund.Id, today, refund.Amount, against: debt => debt.DueDate < today && !debt.IsWithBank);
        Owe(refund with { Amount = left });
    }

    /// <summary>Owes the customer the whole refund, whatever bills are unpaid.</summary>
    public void Owe(Refund refund)
    {
        if (refund.Amount > 0)
        {
            Refunds.Owe(refund);
        }
    }
}
