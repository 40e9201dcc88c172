using Billing.Invoicing.Accounts;
using Billing.Invoicing.Bills;
using Billing.Invoicing.Dunning;

namespace Billing.Invoicing.Issuing.Items;

/// <summary>What the supplier owes the customer for a bill that is issued late. Null means that none is owed.</summary>
internal static class LateBillIndemnities
{
    /// <summary>It goes on the next bill. An instalment is billed in advance, so it is never late.</summary>
    public static OneOff? AfterPeriodicBill(Bill bill, ArrearsSettings settings)
    {
        if (bill is not { Kind: BillKind.Periodic, Instalment: null, Days: { } days })
        {
            return null;
        }

        return settings.LateBill.Indemnity($"late-{days.To.Iso()}", days.To, bill.Issued, $"bills/{bill.Number}");
    }

    /// <summary>A closing bill has no next bill to make up for its lateness, so it does that itself.</summary>
    public static OneOff? OnClosingBill(DraftBill draft, IssuingContext context)
    {
        var isFirstClosingBill = draft.Kind == BillKind.Closing && draft.Account.ClosedAt is null;
        if (!isFirstClosingBill || draft.Account.Supply is not { End: { } end } supply)
        {
            return null;
        }

        return context.Arrears.LateClosingBill.Indemnity("late-closing", end, context.Today, $"supplies/{supply.Id}");
    }
}
