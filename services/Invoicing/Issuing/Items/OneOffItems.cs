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
    /// <summary>Those with VAT come first, then those outside it, and the deposit last.</summary>
    public static DueItems Collect(DraftBill draft, IssuingContext context)
    {
        var unbilled = draft.Account.UnbilledItems;
        var vatRate = FindVatRate(draft.Account.RequiredSupply, context);
        var deposit = Deposits.ItemsFor(draft, context);
        List<BillItem> taxable =
        [
            .. unbilled.Where(item => item.Taxable).Select(ToBillItem),
            .. GuaranteesOfOrigin.ItemsFor(draft, context),
        ];
        if (taxable.Count > 0 && vatRate is null)
        {
            return new DueItems(Items: [], WaitsFor: [$"the rate VAT (ratio) for {context.Today.Iso()}"]);
        }

        var outsideVat = unbilled.Where(item => !item.Taxable);
        if (LateBillIndemnities.OnClosingBill(draft, context) is { } indemnity)
        {
            outsideVat = outsideVat.Append(indemnity);
        }

        var withVat = taxable.Select(item => item with { VatRate = vatRate });
        return new DueItems([.. withVat, .. outsideVat.Select(ToBillItem), .. deposit.Items], deposit.WaitsFor);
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
