using Billing.Invoicing.Accounts;
using Billing.Invoicing.Bills;
using Billing.Pricing;

namespace Billing.Invoicing.Issuing.Items;

/// <summary>What a bill carries beside its months.</summary>
internal static class OneOffItems
{
    public static (List<BillItem> Items, IReadOnlyList<string> WaitsFor) Collect(DraftBill draft, IssuingBatch till)
    {
        // Terms dated after the supply's end never applied to it.
        var (account, supply) = (draft.Account, draft.Account.Supply!);
        var vat = till.Rates.LastVat(supply.TermsOn(LocalDate.Min(till.Today, supply.End ?? till.Today)), till.Today);
        var (deposits, waitsFor) = Deposits.ItemsFor(draft, till);
        List<BillItem> taxable =
        [
            .. account.UnbilledItems.Where(item => item.Taxable).Select(Entered),
            .. Guarantees(draft, till),
        ];
        return taxable.Count > 0 && vat is null
            ? ([], [$"the rate VAT (ratio) for {till.Today.Iso()}"])
            : (
                [
                    .. taxable.Select(item => item with { VatRate = vat }),
                    .. account.UnbilledItems.Where(item => !item.Taxable).Concat(Lateness(draft, till)).Select(Entered),
                    .. deposits,
                ],
                waitsFor
            );

        static BillItem Entered(OneOff item) =>
            new(
                item.Id,
                item.Kind,
                item.Reason,
                Round.Cents(item.Amount),
                null,
                "amount",
                [new Input("amount", item.Amount, InputKind.Contract, item.Source)]
            );
    }

    /// <summary>
    /// A closed supply has no next bill, so guarantees that were billed and are no longer owed get one of their own.
    /// </summary>
    public static DraftBill? CreditAfterClosing(Account account, IssuingBatch till) =>
        account.ClosedAt is { } closed
        && closed == account.Supply!.End
        && new DraftBill(account, BillKind.Closing, [], [], [], []) is var draft
        && Guarantees(draft, till).Any(item => item.Amount < 0)
            ? draft
            : null;

    /// <summary>A closing bill has no next bill to make up for its lateness, so it does that itself.</summary>
    private static IEnumerable<OneOff> Lateness(DraftBill draft, IssuingBatch till) =>
        draft is { Kind: BillKind.Closing, Account: { ClosedAt: null, Supply: { End: { } end } supply } }
        && till.Arrears.LateClosingBill.Indemnity("late-closing", end, till.Today, $"supplies/{supply.Id}")
            is { } indemnity
            ? [indemnity]
            : [];

    /// <summary>
    /// What each past year's guarantees of origin come to now, less what was billed of them. So a corrected reading,
    /// price or waiver puts it right. After the offer's last month for it, only a credit is still made.
    /// </summary>
    private static IEnumerable<BillItem> Guarantees(DraftBill draft, IssuingBatch till)
    {
        var (account, supply) = (draft.Account, draft.Account.Supply!);
        var covered = new DayRange(supply.Id.Start, new LocalDate(till.Today.Year - 1, 12, 31))
            .EachMonth()
            .Select(month => (Month: month, Terms: supply.TermsOn(DayRange.Of(month).To)))
            .Where(each => till.Offers[each.Terms.Offer].Guarantees is not null);
        foreach (var year in covered.GroupBy(each => each.Month.Year))
        {
            var (terms, lastDay, id) = (year.Last().Terms, new LocalDate(year.Key, 12, 31), $"guarantees-{year.Key}");
            var (threshold, byMonth) = till.Offers[terms.Offer].Guarantees!;
            var months = year.Where(each => supply.DaysIn(each.Month) is not null)
                .Select(each => draft.TotalsOnceIssued(each.Month))
                .ToList();
            if (
                months.Contains(null)
                || till.Rates.Find("GO_AUCTION", Quota.Energy, terms, new DayRange(lastDay, lastDay))[0].Rate
                    is not { } price
            )
            {
                continue;
            }

            var kwh = account.Waivers.Contains(new Waiver(OneOffKind.Guarantees, year.Key))
                ? 0
                : months.Sum(month => month!.Kwh - month.EstimatedKwh);
            var billed = account.BilledItems.Where(item => item.Id == id).Sum(item => item.Amount);
            var amount = Round.Cents(kwh * Math.Max(0, price.Value.Value - threshold)) - billed;
            if (amount < 0 || (amount > 0 && till.Today.ToYearMonth() <= new YearMonth(year.Key + 1, byMonth)))
            {
                yield return new BillItem(
                    id,
                    OneOffKind.Guarantees,
                    $"guarantees of origin for {year.Key}",
                    amount,
                    null,
                    "round(actual_kwh * max(0, GO_AUCTION - threshold), 2) - billed",
                    [
                        new Input("actual_kwh", kwh, InputKind.Consumption, $"supplies/{supply.Id}/months"),
                        new Input("GO_AUCTION", price.Value.Value, InputKind.Rate, price.Source),
                        new Input("threshold", threshold, InputKind.Contract, Sources.Offer(terms.Offer)),
                        new Input("billed", billed, InputKind.Amount, $"bills?pod={supply.Id.Pod}"),
                    ]
                );
            }
        }
    }
}
