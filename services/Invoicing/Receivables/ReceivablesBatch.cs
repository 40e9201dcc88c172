using Billing.Invoicing.Accounts;
using Billing.Invoicing.Common;
using Billing.Invoicing.Plans;
using Billing.Invoicing.Receivables.Accounting;
using Billing.Invoicing.Receivables.Payments;
using Billing.Invoicing.Receivables.Refunds;
using Billing.Platform.Storage;
using Billing.Pricing.Offers;

namespace Billing.Invoicing.Receivables;

/// <summary>Some supplies' accounts and debts, locked for one transaction.</summary>
internal sealed class ReceivablesBatch(
    UnitOfWork work,
    AccountBatch accounts,
    Dictionary<string, SupplyReceivables> purses,
    IReadOnlyDictionary<OfferRef, Offer> offers,
    PlanCommands plans,
    AccountingPublisher journal,
    LocalDate today
)
{
    private readonly Dictionary<string, Refund> _refunds = [];
    private readonly List<PaymentRecord> _moved = [];

    public AccountBatch Accounts => accounts;

    public LocalDate Today => today;

    public SupplyReceivables this[string supply] => purses[supply];

    public SupplyReceivables this[SupplyId supply] => purses[supply.ToString()];

    public Offer OfferOf(SupplyReceivables purse) => offers[purse.Tracked.Account.Supply!.TermsOn(today).Offer];

    public PaymentRecord Pay(PaymentRecord payment, SupplyId supply, string? debt)
    {
        var paid = this[supply].Pay(payment, debt, OfferOf(this[supply]));
        Credit(supply, paid.Id, paid.Surplus);
        _moved.Add(paid);
        return paid;
    }

    public async Task<PaymentRecord> Reverse(PaymentRecord payment, LocalDate on, string why)
    {
        var purse = this[payment.Supply!.Value];
        await work.Lock(Locks.Refund(payment.Id));
        if (
            !_refunds.Remove(payment.Id, out var unpaid)
            && await work.Session.LoadAsync<Refund>(payment.Id) is { Paid: false } stored
        )
        {
            work.Session.Delete(unpaid = stored);
        }

        // What has been used or refunded of its surplus goes on the next bill.
        Credit(payment.Supply.Value, payment.Id, (unpaid?.Amount ?? 0) - payment.Surplus);
        _moved.Add(purse.Reverse(payment, LocalDate.Max(on, payment.On), why));
        return _moved[^1];
    }

    /// <summary>
    /// Money that the customer has paid over goes to the next bill. After the closing bill, what the customer does not
    /// owe of it goes back.
    /// </summary>
    public void Credit(SupplyId supply, string source, decimal amount)
    {
        var (file, account) = (this[supply].Tracked, this[supply].Tracked.Account);
        var carried = account.ClosedAt is null ? amount : Math.Min(amount, Math.Max(0, -account.Credit));
        if (carried != 0)
        {
            file.Record(new CreditMoved(carried, source));
        }

        Owe(
            new Refund(source, null, supply, account.Customer!.Name, account.Customer.Iban, amount - carried, today),
            setOff: true
        );
    }

    /// <param name="setOff">Whether it goes against overdue bills first.</param>
    public void Owe(Refund refund, bool setOff)
    {
        var left = this[refund.Supply]
            .SetOff(refund.Id, today, refund.Amount, debt => setOff && debt.DueDate < today && !debt.IsWithBank);
        if (left > 0)
        {
            _refunds[refund.Id] = refund with { Amount = left };
        }
    }

    public async Task Save()
    {
        foreach (var refund in _refunds.Values)
        {
            work.Append(refund, [new RefundOwed(refund.Bill, refund.Amount)]);
        }

        foreach (var purse in purses.Values.Where(purse => purse.Events.Count > 0))
        {
            foreach (var (id, events) in purse.Events)
            {
                work.StoreWithEvents(purse[id], events);
            }

            await plans.NoteArrears(purse.Tracked, purse.UnderNotice, offers, today);
        }

        accounts.Save();
        journal.Publish(
            work,
            _moved.Select(payment => AccountingPublisher.PaymentMoved(payment, this[payment.Supply!.Value].Debts))
        );
    }
}
