using Billing.Invoicing.Bills;
using Billing.Invoicing.Receivables;
using Billing.Invoicing.Receivables.Debts;
using Billing.Invoicing.Receivables.DirectDebits;
using Billing.Invoicing.Receivables.Refunds;

namespace Billing.Invoicing.Issuing;

/// <summary>
/// Enters an issued bill in the receivables: what it asks for as a debt, what it pays out as a refund.
/// </summary>
internal static class BillBooking
{
    public static void Book(Bill bill, ReceivablesLedger ledger, LocalDate reminderDay)
    {
        var receivables = ledger[bill.Supply];
        if (bill.Plan?.SetOff is { } againstArrears)
        {
            receivables.SetOff(bill.Id, bill.Issued, againstArrears, debt => debt.Stage >= ArrearsStage.FormalNotice);
        }

        SmallAmounts.MoveTo(bill, ledger);
        if (bill.Due > 0)
        {
            var byDebit = receivables.Account.WhyNotDebit(bill.Issued) is null;
            receivables.Add(Debt.FromBill(bill, byDebit, reminderDay));
        }

        if (Refund.FromBill(bill) is not { } refund)
        {
            return;
        }

        // What a closing bill leaves pays overdue bills first. A plan has already taken its set-off from a payout.
        if (bill.Kind == BillKind.Closing)
        {
            ledger.SetOffAndOwe(refund);
        }
        else
        {
            ledger.Owe(refund);
        }
    }
}
