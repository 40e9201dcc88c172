using Billing.Invoicing.Accounts;
using Billing.Invoicing.Receivables.Debts;
using Billing.Invoicing.Receivables.Payments;
using Billing.Pricing;
using Billing.Pricing.Offers;

namespace Billing.Invoicing.Receivables;

/// <summary>
/// One supply's debts, with what one transaction has done to them and to its account. It does no I/O.
/// </summary>
internal sealed class SupplyReceivables(TrackedAccount file, IEnumerable<Debt> debts)
{
    private readonly SortedList<string, Debt> _debts = new(debts.ToDictionary(debt => debt.Id), StringComparer.Ordinal);

    public TrackedAccount Tracked => file;

    /// <summary>Oldest first.</summary>
    public IList<Debt> Debts => _debts.Values;

    public Dictionary<string, List<object>> Events { get; } = [];

    /// <summary>What is still open of the bills under formal notice.</summary>
    public decimal UnderNotice =>
        Debts.Where(debt => debt.Stage >= ArrearsStage.FormalNotice).Sum(debt => Math.Max(0, debt.Claim));

    public Debt this[string id] => _debts[id];

    public void Add(Debt debt) => (_debts[debt.Id], Events[debt.Id]) = (debt, []);

    public void Record(string id, IDebtEvent happened)
    {
        _debts[id] = _debts[id].Apply(happened);
        Events[id] = [.. Events.GetValueOrDefault(id, []), happened];
    }

    /// <summary>
    /// Pays the bill that is named, then the others from the oldest. Prescribed amounts are paid only when their bill
    /// is named.
    /// </summary>
    /// <returns>The payment, with what is left over.</returns>
    public PaymentRecord Pay(PaymentRecord payment, string? named, Offer offer)
    {
        var left = payment.Amount;
        foreach (var debt in Debts.OrderByDescending(debt => debt.Id == named).ToList())
        {
            if (Math.Min(left, debt.Id == named ? debt.Open : debt.Claim) is > 0 and var share)
            {
                Record(debt.Id, new Received(payment.Id, payment.On, share));
                left -= share;
                if (Interest(debt, payment, Math.Min(share, debt.Claim), offer) is { Amount: > 0 } interest)
                {
                    file.Record(new ItemRaised(interest));
                }
            }
        }

        return payment with
        {
            Status = PaymentStatus.Matched,
            Supply = file.Account.Supply!.Id,
            Surplus = left,
            Note = null,
        };
    }

    /// <summary>
    /// The bills that it paid are open again, and any interest that it ended is taken back: the payment that replaces
    /// it will bring its own.
    /// </summary>
    public PaymentRecord Reverse(PaymentRecord payment, LocalDate on, string why)
    {
        foreach (var debt in Debts.ToList())
        {
            if (
                debt.Receipts.Where(receipt => receipt.Payment == payment.Id).Sum(receipt => receipt.Amount)
                is > 0
                    and var share
            )
            {
                Record(debt.Id, new Received(payment.Id, on, -share));
                if (debt.ByDebit && debt.Attempts.Any(attempt => attempt.Collected))
                {
                    // It has been debited once, and only an operator has it debited again.
                    Record(debt.Id, new DebitSwitched(false));
                }
            }
        }

        foreach (
            var interest in file
                .Account.Raised.Where(item => item.Id.StartsWith($"interest-{payment.Id}/", StringComparison.Ordinal))
                .ToList()
        )
        {
            file.Record(
                new ItemRaised(
                    interest with
                    {
                        Id = $"undo-{interest.Id}",
                        Amount = -interest.Amount,
                        Reason = $"taken back: {interest.Reason}",
                    }
                )
            );
        }

        return payment with
        {
            Status = PaymentStatus.Reversed,
            ReversedOn = on,
            Note = why,
        };
    }

    /// <summary>Puts money that the customer is owed against some of the bills, from the oldest.</summary>
    /// <returns>What is left of it.</returns>
    public decimal SetOff(string source, LocalDate on, decimal amount, Func<Debt, bool> against)
    {
        foreach (var debt in Debts.Where(debt => debt.Claim > 0 && against(debt)).ToList().TakeWhile(_ => amount > 0))
        {
            var share = Math.Min(amount, debt.Claim);
            Record(debt.Id, new Received(source, on, share));
            amount -= share;
        }

        return amount;
    }

    /// <summary>
    /// Owed only after a formal notice, at the offer's rate, and then for every day since the due date.
    /// </summary>
    private static OneOff? Interest(Debt debt, PaymentRecord payment, decimal paid, Offer offer)
    {
        var days = Period.DaysBetween(debt.DueDate, payment.On);
        return !(payment.On >= debt.NoticeOn) || offer.Billing.LateInterest is not { } rate
            ? null
            : new OneOff(
                $"interest-{payment.Id}/{debt.Id}",
                OneOffKind.LateInterest,
                Round.Cents(Math.Max(0, paid) * rate * Math.Max(0, days) / 365),
                Taxable: false,
                $"{paid} EUR of the bill {debt.Number} × {rate.Plain()} × {days} days / 365",
                $"debts/{debt.Number}"
            );
    }
}
