using Billing.Invoicing.Accounts;
using Billing.Invoicing.Bills;
using Billing.Invoicing.Receivables.Debts;

namespace Billing.Invoicing.Receivables;

/// <summary>
/// Claims that are too small to chase. Each stays open on its own bill until the next bill asks for it, so a payment or
/// a return before then has nothing to undo.
/// </summary>
internal static class SmallAmounts
{
    /// <summary>Marks the supply's small claims, and tells its account what the next bill is to carry.</summary>
    public static void Note(SupplyReceivables receivables, decimal carryBelow)
    {
        var fate = receivables.Account.HasStayedClosed ? SmallAmount.LeftOver : SmallAmount.Carried;
        List<CarriedAmount> carried = [];
        foreach (var debt in receivables.Debts.ToList())
        {
            SmallAmount? small = IsSmall(debt, carryBelow) ? fate : null;
            if (small != debt.Small)
            {
                receivables.Record(debt.Id, new SmallAmountNoted(small));
            }

            if (small is not null)
            {
                carried.Add(new CarriedAmount(debt.Id, debt.Number, debt.Claim));
            }
        }

        if (!carried.SequenceEqual(receivables.Account.ToCarry))
        {
            receivables.Tracked.Record(new CarryNoted(carried));
        }
    }

    /// <summary>The bill now asks for them, so the earlier bills no longer do.</summary>
    public static void MoveTo(Bill bill, ReceivablesLedger ledger)
    {
        foreach (var carried in bill.Carried ?? [])
        {
            // A payout that comes with the same bill may have been set against it meanwhile.
            var left = ledger[bill.Supply]
                .SetOff(bill.Id, bill.Issued, carried.Amount, debt => debt.Id == carried.Debt);
            ledger.Credit(bill.Supply, $"{bill.Id}-{carried.Debt}", left);
        }
    }

    private static bool IsSmall(Debt debt, decimal carryBelow)
    {
        var isCollectedAnyway = debt.ByDebit || debt.IsWithBank || debt.InParts is not null;
        return debt.Claim > 0 && debt.Claim < carryBelow && !isCollectedAnyway;
    }
}
