using Billing.Invoicing.Accounts;
using Billing.Invoicing.Bills;
using Billing.Pricing;

namespace Billing.Invoicing.Issuing.Items;

/// <summary>The one-off items that are due on a bill, and the inputs for which they hold it back.</summary>
internal sealed record DueItems(IReadOnlyList<BillItem> Items, IReadOnlyList<string> WaitsFor)
{
    public static DueItems None { get; } = new(Items: [], WaitsFor: []);
}

/// <summary>What a bill carries beside its months.</summary>
internal static class OneOffItems
{
    /// <summary>Those with VAT come first, then those outside it, then reversals, and the deposit last.</summary>
    public static DueItems Collect(DraftBill draft, IssuingContext context)
    {
        var due = CollectWith(GuaranteesOfOrigin.ItemsFor(draft, context), draft.Account, context);
        if (due.WaitsFor.Count > 0)
        {
            return due;
        }

        var items = due.Items.ToList();
        if (LateBillIndemnities.OnClosingBill(draft, context) is { } indemnity)
        {
            items.Add(ToBillItem(indemnity));
        }

        var deposit = Deposits.ItemsFor(draft, context);
        return new DueItems([.. items, .. deposit.Items], deposit.WaitsFor);
    }

    /// <summary>
    /// A cancelled bill's items, with what has been entered and taken back since. An item and its reversal that would
    /// meet on the new bill are both left out.
    /// </summary>
    public static DueItems CollectAnew(Bill cancelled, Account account, IssuingContext context)
    {
        var due = CollectWith(guarantees: [], account, context);
        var items = cancelled.Items.ToList();
        foreach (var item in due.Items)
        {
            if (items.Find(billed => IsOpposite(billed, item)) is { } opposite)
            {
                items.Remove(opposite);
            }
            else
            {
                items.Add(item);
            }
        }

        return due with
        {
            Items = items,
        };
    }

    private static bool IsOpposite(BillItem one, BillItem other) =>
        one.Id == other.Id && one.Amount == -other.Amount && one.VatRate == other.VatRate;

    private static DueItems CollectWith(IEnumerable<BillItem> guarantees, Account account, IssuingContext context)
    {
        var unbilled = account.UnbilledItems.ToList();
        var vatRate = FindVatRate(account.RequiredSupply, context);
        List<BillItem> taxable = [.. unbilled.Where(item => item.Taxable).Select(ToBillItem), .. guarantees];
        if (taxable.Count > 0 && vatRate is null)
        {
            return new DueItems(Items: [], WaitsFor: [$"the rate VAT (ratio) for {context.Today.Iso()}"]);
        }

        var withVat = taxable.Select(item => item with { VatRate = vatRate });
        var outsideVat = unbilled.Where(item => !item.Taxable).Select(ToBillItem);
        return new DueItems([.. withVat, .. outsideVat, .. ItemReversals.ItemsFor(account, context)], WaitsFor: []);
    }

    private static decimal? FindVatRate(Supply supply, IssuingContext context)
    {
        // Terms dated after the supply's end never applied to it.
        var lastDaySupplied = LocalDate.Min(context.Today, supply.End ?? context.Today);
        return context.Rates.LastVat(supply.TermsOn(lastDaySupplied), context.Today);
    }

    private static BillItem ToBillItem(OneOff item) =>
        new(
            item.Id,
            item.Kind,
            item.Reason,
            Round.Cents(item.Amount),
            VatRate: null,
            Formula: "amount",
            Inputs: [new Input("amount", item.Amount, InputKind.Contract, item.Source)]
        );
}
