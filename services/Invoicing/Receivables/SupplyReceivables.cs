using Billing.Invoicing.Accounts;
using Billing.Invoicing.Receivables.Debts;
using Billing.Invoicing.Receivables.Payments;
using Billing.Pricing.Offers;

namespace Billing.Invoicing.Receivables;

/// <summary>One supply's debts, with what one transaction has done to them and to its account.</summary>
internal sealed class SupplyReceivables(TrackedAccount tracked, IEnumerable<Debt> debts)
{
    private readonly SortedList<string, Debt> _debts = new(debts.ToDictionary(debt => debt.Id), StringComparer.Ordinal);

    public TrackedAccount Tracked => tracked;

    public Account Account => tracked.Account;

    /// <summary>Oldest first.</summary>
    public IList<Debt> Debts => _debts.Values;

    /// <summary>The debts that are new or have changed, by id, each with what it adds to its history.</summary>
    public Dictionary<string, List<object>> Events { get; } = [];

    /// <summary>What is still open of the bills under formal notice.</summary>
    public decimal UnderNotice =>
        Debts.Where(debt => debt.Stage >= ArrearsStage.FormalNotice).Sum(debt => Math.Max(0, debt.Claim));

    public Debt this[string debtId] => _debts[debtId];

    public Debt? Find(string debtId) => _debts.GetValueOrDefault(debtId);

    public void Add(Debt debt)
    {
        _debts[debt.Id] = debt;
        Events[debt.Id] = [];
    }

    public void Record(string debtId, IDebtEvent happened)
    {
        _debts[debtId] = _debts[debtId].Apply(happened);
        Events[debtId] = [.. Events.GetValueOrDefault(debtId, []), happened];
    }

    public void RecordAll(string debtId, IEnumerable<IDebtEvent> events)
    {
        foreach (var happened in events)
        {
            Record(debtId, happened);
        }
    }

    /// <summary>
    /// Pays the bills by their <see cref="PaymentShares"/>. Prescribed and disputed amounts are paid only when their
    /// bill is named.
    /// </summary>
    /// <returns>The payment, with what is left over.</returns>
    public PaymentRecord Pay(PaymentRecord payment, string? namedDebtId, Offer offer)
    {
        var shares = new PaymentShares(payment, Debts, namedDebtId);
        foreach (var (debtId, share) in shares.ByDebt)
        {
            var debt = this[debtId];
            var recoveries =
                debtId == namedDebtId
                    ? Recoveries.RecoverNamed(debt, payment, share)
                    : Recoveries.RecoverUnnamed(debt, payment, share);
            RecordAll(debtId, recoveries);
            Record(debtId, new Received(payment.Id, payment.On, share));
            if (LateInterest.Calculate(debt, payment, share, offer) is { Amount: > 0 } interest)
            {
                tracked.Record(new ItemRaised(interest));
            }
        }

        return payment with
        {
            Status = PaymentStatus.Matched,
            Supply = Account.RequiredSupply.Id,
            Surplus = shares.Left,
            Note = null,
        };
    }

    /// <summary>
    /// The bills that the payment paid are open again, and any interest that it raised is taken back: the payment that
    /// replaces it will bring its own.
    /// </summary>
    public PaymentRecord Reverse(PaymentRecord payment, LocalDate on, string reason)
    {
        foreach (var debt in Debts.ToList())
        {
            Reopen(debt, payment, on);
        }

        foreach (var interest in Account.Raised.Where(item => LateInterest.WasRaisedBy(payment, item)).ToList())
        {
            tracked.Record(new ItemRaised(LateInterest.TakeBack(interest)));
        }

        return payment with
        {
            Status = PaymentStatus.Reversed,
            ReversedOn = on,
            Note = reason,
        };
    }

    /// <summary>Puts money that the customer is owed against some of the bills, from the oldest.</summary>
    /// <returns>What is left of it.</returns>
    public decimal SetOff(string source, LocalDate on, decimal amount, Func<Debt, bool> against)
    {
        var left = amount;
        foreach (var debt in Debts.Where(debt => debt.Claim > 0 && against(debt)).ToList())
        {
            if (left <= 0)
            {
                break;
            }

            var share = Math.Min(left, debt.Claim);
            Record(debt.Id, new Received(source, on, share));
            left -= share;
        }

        return left;
    }

    private void Reopen(Debt debt, PaymentRecord payment, LocalDate on)
    {
        var share = debt.Receipts.Where(receipt => receipt.Payment == payment.Id).Sum(receipt => receipt.Amount);
        if (share <= 0)
        {
            return;
        }

        Record(debt.Id, new Received(payment.Id, on, -share));
        RecordAll(debt.Id, Recoveries.Restore(debt, on, share));
        if (debt.ByDebit && debt.Attempts.Any(attempt => attempt.Collected))
        {
            // It has been debited once, and only an operator has it debited again.
            Record(debt.Id, new DebitSwitched(false));
        }
    }
}
