using Billing.Invoicing.Accounts;
using Billing.Invoicing.Bills;
using Billing.Invoicing.Plans;
using Billing.Pricing;
using Billing.Pricing.Bills;

namespace Billing.Invoicing.Issuing;

internal static class BillMaker
{
    /// <summary>The ratings that its next bills may show or compare.</summary>
    public static IEnumerable<string> CostIds(Account account) =>
        account.Supply is null
            ? []
            : account
                .ChangedMonths.Concat(account.Months.Where(month => month.Billed is null))
                .SelectMany(
                    month => new[] { month.Billed, month.Rated }.OfType<MonthRating>(),
                    (month, rating) => CostId(account, month, rating)
                );

    /// <summary>A credit note for each payout, and then the bill.</summary>
    public static List<Bill> Make(
        DraftBill draft,
        PlanOutcome? planned,
        IReadOnlyList<BillItem> items,
        IssuingBatch till
    )
    {
        var (account, supply, issued, offers, costs) = (
            draft.Account,
            draft.Account.Supply!,
            till.Today,
            till.Offers,
            till.Costs
        );
        var days =
            draft.NewMonths.Count == 0
                ? (DayRange?)null
                : new DayRange(draft.NewMonths[0].Days!.Value.From, draft.NewMonths[^1].Days!.Value.To);
        var offer = supply.TermsOn(days?.To ?? supply.End ?? issued).Offer;
        var agreed = planned?.Plan is { } plan ? Agreed(plan, draft) : null;
        var amounts = BillAmounts.Of(
            [.. draft.NewMonths.Select(month => month.Rated!.Totals)],
            [.. draft.ChangedMonths.Select(month => month.Difference())],
            [.. items.Select(item => new Charged(item.Amount, item.VatRate))],
            account.Credit,
            agreed
        );
        var bill = Document(amounts, draft.Kind) with
        {
            Days = days,
            Items = items,
            Months = [.. draft.NewMonths.Select(month => new ShownMonth(month.Month, month.Rated!.Version))],
            Recalculated =
            [
                .. draft.ChangedMonths.Select(month => new Recalculation(
                    month.Month,
                    month.Billed!.Version,
                    month.Rated!.Version,
                    month.Difference().Taxable,
                    month.Difference().Canone,
                    Reasons.Between(
                        costs[CostId(account, month, month.Billed)].Cost,
                        costs[CostId(account, month, month.Rated)].Cost
                    )
                )
                {
                    Kwh = month.Rated.Totals.Kwh - month.Billed.Totals.Kwh,
                    Excise = month.Rated.Totals.Excise - month.Billed.Totals.Excise,
                }),
            ],
            Prescribed = Math.Min(amounts.Due, Prescribed(draft, issued.PlusYears(-till.Arrears.PrescriptionYears)))
                is > 0
                    and var old
                ? old
                : null,
            Instalment = planned?.Plan?.Items.FirstOrDefault(item => item.Kind == ItemKind.Instalment)?.Amount,
            Cushion = planned?.Cushion,
            NextInstalment = planned?.NextInstalment,
            Plan = agreed is null ? null : planned!.Plan! with { CanoneInside = agreed.CoveredCanone },
        };

        // A payout is paid, so it leaves no credit to carry on.
        return
        [
            .. (planned?.Payouts ?? []).Select(payout =>
                Document(
                    BillAmounts.Of(
                        [],
                        [],
                        [],
                        0,
                        new Agreed(payout.Items.Sum(item => item.Amount), payout.VatRate, [], 0)
                    ) with
                    {
                        CreditLeft = 0.00m,
                    },
                    BillKind.CreditNote
                ) with
                {
                    Plan = payout,
                }
            ),
            bill,
        ];

        Bill Document(BillAmounts sums, BillKind kind) =>
            new(sums)
            {
                Issued = issued,
                DueDate = DueDate(
                    issued.PlusDays(offers[offer].Billing.DueDays),
                    draft.InstalmentMonth is null ? supply.TermsOn(issued).DueDay : null
                ),
                Kind = kind,
                Supply = supply.Id,
                Customer = account.Customer!,
                Offer = offer,
                Corrects = sums.Total + sums.Canone < 0 ? account.LastBill : null,
                Months = [],
                Recalculated = [],
            };
    }

    /// <summary>The day that the customer picked never shortens the time to pay.</summary>
    private static LocalDate DueDate(LocalDate earliest, int? picked) =>
        picked is not { } day
            ? earliest
            : earliest.ToYearMonth().PlusMonths(day < earliest.Day ? 1 : 0).OnDayOfMonth(day);

    /// <summary>
    /// What it asks, with VAT, for the days before a limit. A plan's months were paid for as they went, so they do not
    /// count.
    /// </summary>
    private static decimal Prescribed(DraftBill draft, LocalDate limit) =>
        Round.Cents(
            draft
                .NewMonths.Concat(draft.ChangedMonths)
                .Where(month => month.Days?.From < limit && draft.Account.Plan?.Covers(month.Month) != true)
                .Sum(month =>
                    (month.Billed is null ? month.Rated!.Totals.Taxable : month.Difference().Taxable).Sum(item =>
                        item.Gross()
                    )
                    * Math.Min(month.Days!.Value.Count, Period.DaysBetween(month.Days.Value.From, limit))
                    / month.Days.Value.Count
                )
        );

    /// <summary>
    /// The plan stands in for the cost of its own months, and for their recalculations. Their bonus stays outside.
    /// </summary>
    private static Agreed Agreed(BillPlan plan, DraftBill draft)
    {
        var ledger = draft.Account.Plan!;
        var months = draft.NewMonths.Concat(draft.ChangedMonths).Where(month => ledger.Covers(month.Month)).ToList();
        return new Agreed(
            plan.Items.Sum(item => item.Amount),
            plan.VatRate,
            Charged.Less(
                months.SelectMany(month => month.Rated!.Totals.Cost),
                months.SelectMany(month => month.Billed?.Totals.Cost ?? [])
            ),
            ledger.IncludesCanone
                ? months.Sum(month => month.Rated!.Totals.Canone - (month.Billed?.Totals.Canone ?? 0))
                : 0
        );
    }

    private static string CostId(Account account, AccountMonth month, MonthRating rating) =>
        CostCopy.IdOf(account.Supply!.Id, month.Month, rating.Version);
}
