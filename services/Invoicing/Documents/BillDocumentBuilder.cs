using Billing.Invoicing.Accounts;
using Billing.Invoicing.Bills;
using Billing.Invoicing.Receivables.Debts;
using Billing.Invoicing.Receivables.DirectDebits;
using Billing.Pricing;
using Billing.Pricing.Bills;
using Billing.Pricing.Offers;

namespace Billing.Invoicing.Documents;

internal static class BillDocumentBuilder
{
    private const int MonthsOfHistory = 18;

    /// <param name="shown">A month as the bills will have shown it, with this one.</param>
    public static BillFacts CollectFacts(
        Bill bill,
        Account account,
        Func<YearMonth, MonthTotals?> shown,
        IEnumerable<Debt> debts
    )
    {
        var supply = account.Supply!;
        var terms = supply.TermsOn(bill.Days?.To ?? supply.End ?? bill.Issued);
        var since = supply
            .Terms.Reverse()
            .SkipWhile(each => each.From != terms.From)
            .TakeWhile(each => each.Offer == terms.Offer)
            .Last()
            .From;
        var history = account
            .Months.Where(month => month.Days is not null)
            .Select(month => (month.Month, Days: month.Days!.Value, Totals: shown(month.Month)))
            .Where(month => month.Totals is not null);
        return new BillFacts(
            terms with
            {
                Payment = account.PaysBy(bill.Issued),
            },
            supply.End,
            since == supply.Id.Start ? account.Takeover?.TermsFrom ?? since : since,
            [
                .. history
                    .TakeLast(MonthsOfHistory)
                    .Select(month => new MonthUse(
                        month.Month,
                        month.Days,
                        month.Totals!.Wh,
                        month.Totals.EstimatedKwh > 0,
                        month.Totals.PeakKw,
                        month.Totals.Gross()
                    )),
            ],
            [
                .. debts
                    .Where(debt => debt is { Claim: > 0, ByDebit: false } && debt.DueDate < bill.Issued)
                    .Select(debt => new UnpaidBill(debt.Number, debt.Issued, debt.DueDate, debt.Claim)),
            ]
        )
        {
            Delivery = supply.TermsOn(bill.Issued).Delivery,
        };
    }

    public static BillDocumentData Build(
        Bill bill,
        BillFacts facts,
        IReadOnlyDictionary<OfferRef, Offer> offers,
        IReadOnlyDictionary<string, CostCopy> costs,
        Issuer issuer
    )
    {
        return new BillDocumentData(
            bill with
            {
                Lines = [.. BillLines.Build(bill, CostOf)],
            },
            facts,
            offers[bill.Offer],
            [.. bill.Months.Select(month => CostOf(month.Month, month.Version))],
            issuer
        );

        MonthCost CostOf(YearMonth month, int version) => costs[CostCopy.IdOf(bill.Supply, month, version)].Cost;
    }
}
