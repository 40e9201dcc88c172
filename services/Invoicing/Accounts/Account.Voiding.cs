using Billing.Invoicing.Bills;

namespace Billing.Invoicing.Accounts;

// A voided supply's billed months, plan and deposit stay as its bills left them, though credit notes have taken those
// bills back. If the voiding is taken back, the same bills are issued anew, and billing goes on from there.
internal sealed partial record Account
{
    /// <summary>Why the supply is voided. Null unless it is.</summary>
    public string? VoidReason { get; init; }

    /// <summary>What the voiding has stopped.</summary>
    public BillingStopped? Stop { get; init; }

    /// <summary>The numbers of the bills that a voiding has taken back. Null while the bills stand.</summary>
    public IReadOnlyList<string>? Credited { get; init; }

    /// <summary>What was refunded beyond what was paid, as when a debit comes back late. No bill asks for it.</summary>
    public decimal? OwedThoughVoided => IsCredited && Credit < 0 ? -Credit : null;

    internal bool IsVoided => VoidReason is not null;

    /// <summary>Its months, plan, deposit and opening balance tell of bills that no longer stand.</summary>
    internal bool IsCredited => Credited is not null;

    /// <summary>Its bills have yet to follow a voiding, or one that was taken back.</summary>
    internal bool BillsLagVoiding => IsVoided != IsCredited;

    private Account CreditBills(IReadOnlyList<Bill> creditNotes)
    {
        var numbers = creditNotes.Select(note => note.Corrects?.Number).OfType<string>().ToList();
        return WithItemsOf(creditNotes) with { Cancelled = [.. Cancelled, .. numbers], Credited = numbers };
    }

    private Account RestoreBills(IReadOnlyList<Bill> bills) =>
        WithItemsOf(bills) with
        {
            Credited = null,
            LastBill = bills.LastOrDefault(bill => bill.Kind != BillKind.CreditNote)?.ToRef(),
        };

    private Account WithItemsOf(IReadOnlyList<Bill> bills)
    {
        var items = bills.SelectMany(bill => bill.Items).Select(item => new BilledItem(item.Id, item.Amount));
        return this with { BilledItems = [.. BilledItems, .. items] };
    }
}
