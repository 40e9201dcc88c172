using Billing.Invoicing.Accounts;
using Billing.Invoicing.Bills;
using Billing.Invoicing.Receivables;
using Billing.Invoicing.Receivables.Debts;
using Billing.Invoicing.Receivables.DirectDebits;
using Billing.Invoicing.Receivables.Refunds;

namespace Billing.Invoicing.Issuing.Voidings;

/// <summary>How the customer's money is shared out once a voiding is taken back.</summary>
/// <param name="ByDebt">What goes back to the debts that it had paid.</param>
/// <param name="Rest">For the next bill. It is negative if the customer owes more than the bills ask.</param>
internal sealed record RestoredMoney(IReadOnlyDictionary<string, decimal> ByDebt, decimal Rest)
{
    /// <returns>Null if nothing of it is paid.</returns>
    public decimal? FindPaidOf(Bill bill) => ByDebt.TryGetValue(bill.DebtId, out var paid) ? paid : null;
}

/// <summary>
/// The money of a voided supply: its debts ask for nothing, and whatever the customer has paid is owed back.
/// </summary>
internal sealed class VoidedReceivables(ReceivablesLedger ledger, SupplyId supply)
{
    private SupplyReceivables Receivables => ledger[supply];

    private Account Account => Receivables.Account;

    private LocalDate Today => ledger.Today;

    /// <summary>Names the supply's revision, so that no two voidings have a refund of the same id.</summary>
    private string Source => $"{SourcePrefix}{Account.RequiredSupply.Revision}";

    private string SourcePrefix => $"voiding-{supply}-";

    /// <param name="bills">All that are credited.</param>
    public void Close(IReadOnlyList<Bill> bills)
    {
        TakeBackWriteOffs();
        var owed = SumCharged(bills) - Receivables.Debts.Sum(debt => debt.Open) + TakeCredit();
        foreach (var debt in Receivables.Debts.ToList())
        {
            CloseDebt(debt);
        }

        // A bill may have left a refund of money that the customer never paid.
        if (owed < 0)
        {
            owed += WithdrawRefunds(_ => true);
        }

        ledger.Credit(supply, Source, owed);
    }

    /// <summary>What has not gone back to the customer yet pays the same bills as before, oldest first.</summary>
    public RestoredMoney TakeBackRefunds(IReadOnlyList<Bill> bills)
    {
        var notOnDebts = SumCharged(bills) - bills.Sum(bill => bill.Due);
        var left = TakeCredit() + WithdrawRefunds(refund => refund.Bill is null) - notOnDebts;
        Dictionary<string, decimal> byDebt = [];
        foreach (var debt in Receivables.Debts)
        {
            var share = Math.Min(left, FindPaidUntilVoided(debt));
            if (share > 0)
            {
                byDebt[debt.Id] = share;
                left -= share;
            }
        }

        return new RestoredMoney(byDebt, left);
    }

    /// <summary>Each debt takes the number, dates and amounts of its bill that is issued anew.</summary>
    public void Reopen(IReadOnlyList<Bill> anew, RestoredMoney money, Func<Bill, LocalDate> reminderDay)
    {
        var byDebit = Account.WhyNotDebit(Today) is null;
        foreach (var bill in anew.Where(bill => Receivables.Find(bill.DebtId) is not null))
        {
            Receivables.Record(bill.DebtId, BillReplaced.By(bill, reminderDay(bill)));
            Receivables.Record(bill.DebtId, new DebitSwitched(byDebit && Receivables[bill.DebtId].AllowsDebit));
        }

        foreach (var (debtId, share) in money.ByDebt)
        {
            Receivables.Record(debtId, new Received(Source, Today, share));
        }

        // A payment may have come while the supply was voided.
        var rest = Receivables.SetOff(Source, Today, money.Rest, against: debt => !debt.IsWithBank);
        ledger.Credit(supply, Source, rest);
    }

    /// <summary>All that the bills and any opening balance put on the customer's statement.</summary>
    private decimal SumCharged(IReadOnlyList<Bill> bills) =>
        bills.Sum(bill => bill.Total + bill.Canone) + (Account.Takeover?.Balance ?? 0);

    /// <summary>The credit notes take the whole of each bill back, so nothing of it may stay written off.</summary>
    private void TakeBackWriteOffs()
    {
        foreach (var debt in Receivables.Debts.ToList())
        {
            var moves = debt.ListWriteOffs().Select(writeOff => writeOff.TakeBack(Today, "the supply was voided"));
            Receivables.RecordAll(debt.Id, moves);
        }
    }

    private void CloseDebt(Debt debt)
    {
        var nothing = new BillReplaced(debt.Number, Today, debt.DueDate, Amount: 0, Canone: 0, Prescribed: 0, Today);
        Receivables.Record(debt.Id, nothing);
        Receivables.Record(debt.Id, new DebitSwitched(false));

        var paid = debt.Amount - debt.Open;
        if (paid != 0)
        {
            Receivables.Record(debt.Id, new Received(Source, Today, -paid));
        }
    }

    private decimal FindPaidUntilVoided(Debt debt) =>
        -debt
            .Receipts.Where(receipt => receipt.Payment.StartsWith(SourcePrefix, StringComparison.Ordinal))
            .Select(receipt => receipt.Amount)
            .LastOrDefault();

    private decimal TakeCredit()
    {
        var credit = Account.Credit;
        if (credit != 0)
        {
            Receivables.Tracked.Record(new CreditMoved(-credit, Source));
        }

        return credit;
    }

    /// <returns>The sum that is no longer owed.</returns>
    private decimal WithdrawRefunds(Func<Refund, bool> which)
    {
        var withdrawn = 0m;
        foreach (var refund in ledger.Refunds.FindAll(supply.ToString()).Where(which))
        {
            withdrawn += ledger.Refunds.Withdraw(refund.Id);
        }

        return withdrawn;
    }
}
