using Billing.Invoicing.Accounts;
using Billing.Invoicing.Receivables.Debts;
using Billing.Invoicing.Receivables.Refunds;

namespace Billing.Invoicing.Receivables;

/// <summary>
/// Sets what one supply is owed against what it owes, so that it never has an overdue bill and a free credit at once.
/// It changes no balance.
/// </summary>
internal sealed class CreditClearing(SupplyReceivables receivables, RefundLedger refunds, LocalDate today)
{
    /// <summary>What a debt's receipt names in place of a payment.</summary>
    public const string Source = "credit";

    private Account Account => receivables.Account;

    public void Clear()
    {
        LowerDebtsToTheirBills();
        TakeBackSetOffs();
        DrawOnRefunds();
        SetOffCredit();
    }

    /// <summary>A credit that is taken back reopens the bills that it paid, unless a bill has told of that.</summary>
    public void TakeBackSetOffs()
    {
        foreach (var setOff in Account.SetOffs.Reverse())
        {
            if (Account.Credit < 0 && receivables.Find(setOff.Debt) is { } debt)
            {
                var paid = Math.Min(setOff.Amount, debt.Paid);
                SetOff(debt, -Math.Min(-Account.Credit, paid));
            }
        }
    }

    /// <summary>
    /// What was paid beyond a bill that is issued anew went to the customer's credit. If that payment is reversed, the
    /// excess comes out of the credit again.
    /// </summary>
    private void LowerDebtsToTheirBills()
    {
        foreach (var debt in receivables.Debts.Where(debt => debt.Paid < 0).ToList())
        {
            var excess = -debt.Paid;
            receivables.Record(debt.Id, new Received(Source, today, excess));
            receivables.Tracked.Record(new CreditMoved(-excess, debt.Id));
        }
    }

    /// <summary>
    /// A refund that was taken out of the credit is still credit until it goes to the bank. After the closing bill, so
    /// is every refund.
    /// </summary>
    private void DrawOnRefunds()
    {
        var free = refunds
            .FindAll(Account.Id)
            .FindAll(refund => refund.IsFree && (Account.HasStayedClosed || refund.Request is not null));
        if (free.Count == 0)
        {
            return;
        }

        var overdue = receivables.Debts.Where(debt => debt.TakesCredit && debt.DueDate < today).Sum(debt => debt.Claim);
        foreach (var refund in free)
        {
            var share = Math.Min(refund.Amount, overdue - Account.Credit);
            if (share > 0)
            {
                refunds.Lower(refund, share);
                receivables.Tracked.Record(new CreditMoved(share, refund.Id));
            }
        }
    }

    /// <summary>
    /// A bill that is not due yet takes it too, so that nothing is left to do on the day it falls due.
    /// </summary>
    private void SetOffCredit()
    {
        if (Account.Credit <= 0)
        {
            return;
        }

        foreach (var debt in receivables.Debts.Where(debt => debt.TakesCredit).OrderBy(debt => debt.NextDueOn).ToList())
        {
            SetOff(debt, Math.Min(Account.Credit, debt.Claim));
        }
    }

    private void SetOff(Debt debt, decimal amount)
    {
        if (amount != 0)
        {
            receivables.Record(debt.Id, new Received(Source, today, amount));
            receivables.Tracked.Record(new CreditSetOff(debt.Id, debt.Number, amount));
        }
    }
}
