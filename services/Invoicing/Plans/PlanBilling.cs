using Billing.Invoicing.Accounts;
using Billing.Invoicing.Accounts.PlanState;
using Billing.Invoicing.Bills;
using Billing.Invoicing.Plans.Sagas;
using Billing.Pricing.Offers;

namespace Billing.Invoicing.Plans;

/// <summary>What a plan makes of a draft.</summary>
internal sealed record PlanOutcome(BillPlan? Plan, IReadOnlyList<string> WaitsFor)
{
    public decimal? Cushion { get; init; }

    public decimal? NextInstalment { get; init; }

    /// <summary>Each is a credit note, issued just before the bill.</summary>
    public IReadOnlyList<BillPlan> Payouts { get; init; } = [];
}

/// <summary>
/// Takes a draft through the sagas of its plan. It changes the file that it is given, so give it a copy until the bill
/// is sure.
/// </summary>
internal sealed class PlanBilling(PlanSagas sagas)
{
    /// <returns>Null if the plan has no part in this bill.</returns>
    public async Task<PlanOutcome?> PlanBill(TrackedAccount file, DraftBill draft, Plan? plan, LocalDate today) =>
        plan is null || file.Account.Plan is null ? null
        : draft.InstalmentMonth is { } month ? await Instalment(file, draft, month, plan, today)
        : await Settlement(file, draft, plan, today);

    private async Task<PlanOutcome> Instalment(
        TrackedAccount file,
        DraftBill draft,
        YearMonth month,
        Plan plan,
        LocalDate today
    )
    {
        if (file.Account.Outlook is not { VatRate: { } vatRate })
        {
            return new PlanOutcome(null, file.Account.Outlook!.WaitsFor);
        }

        // Years that are over go first: they settle, and hand on the instalment.
        List<PlanDecision> decisions = [];
        var (latest, current) = (
            file.OpenYears.Last().Id,
            file.OpenYears.FirstOrDefault(year => year.Year.Last >= month)?.Id
        );
        foreach (var over in file.OpenYears.Where(year => year.Year.Last < month).ToList())
        {
            var made = await sagas.Raise(file, file.YearOf(over.Id), new BillDue(draft), plan, today);
            decisions.AddRange(made);
            if (made is [.., { Payout.SetOff: > 0, Year.Arrears: var left }])
            {
                // Years that were opened before a late update must not set the same arrears off again.
                await sagas.RaiseOnAll(file, () => new Chosen(PlanChoice.Arrears, left), plan, today);
            }
        }

        var carry = decisions.Select(decided => decided.Carry).LastOrDefault(basis => basis is not null);
        if (current is null)
        {
            await sagas.Open(file, file.YearOf(latest).Year.Next(carry), plan, today);
        }
        else if (carry is not null)
        {
            await sagas.Raise(file, file.YearOf(current), new Revised(carry), plan, today);
        }

        decisions.AddRange(await sagas.Raise(file, file.OpenYears.Last(), new BillDue(draft), plan, today));
        if (decisions.SelectMany(decided => decided.WaitsFor).ToList() is { Count: > 0 } waitsFor)
        {
            return new PlanOutcome(null, waitsFor);
        }

        var (year, after) = (decisions[^1].Year, new PlanPosition(file.Account, draft));
        var instalment = new PlanItem(
            month,
            ItemKind.Instalment,
            after.Ledger.LastInstalment!.Amount,
            $"instalment {year.BillNumberOf(month)} of 12, for {month.Iso()}"
        );
        var part = new BillPlan(vatRate, [instalment, .. after.Ledger.Scheduled.Where(item => item.Month <= month)])
        {
            Month = month,
            Number = year.BillNumberOf(month),
            AnnualKwh = year.Basis!.AnnualKwh,
            KwhSoFar =
                year.EarlierKwh
                + after.ShownMonths.Where(shown => shown.Month >= year.First).Sum(shown => shown.Totals.Kwh),
        };
        return new PlanOutcome(part, [])
        {
            Cushion = after.Cushion,
            NextInstalment = decisions
                .Select(decided => decided.NextInstalment)
                .LastOrDefault(next => next is not null),
            Payouts =
            [
                .. decisions
                    .Select(decided => decided.Payout)
                    .OfType<Payout>()
                    .Select(payout => new BillPlan(
                        vatRate,
                        [new PlanItem(month, ItemKind.Payout, -payout.Amount, "payout of the year's balance")]
                    )
                    {
                        SetOff = payout.SetOff,
                    }),
            ],
        };
    }

    /// <summary>
    /// A bill with no instalment settles the cushion, and any parts still due, in one sum. So does each later
    /// recalculation of the plan's months.
    /// </summary>
    private async Task<PlanOutcome?> Settlement(TrackedAccount file, DraftBill draft, Plan plan, LocalDate today)
    {
        var (ledger, end) = (file.Account.Plan!, file.Account.Supply!.End);
        if (draft.Kind == BillKind.Closing && ledger.Latest is { } stint && !(stint.Last <= end!.Value.ToYearMonth()))
        {
            // Months that had an instalment, or went through the cushion, stay the plan's even if the end was dated
            // back to before them.
            var shown = file.Account.Months.LastOrDefault(month =>
                month.Billed is not null && stint.Covers(month.Month)
            );
            file.Record(
                new PlanLeft(
                    new[] { end.Value.ToYearMonth(), ledger.LastInstalment?.Month, shown?.Month }.Max()!.Value,
                    null
                )
            );
        }

        foreach (
            var year in file
                .OpenYears.Where(year => draft.Kind == BillKind.Closing || ledger.Latest!.Last is not null)
                .ToList()
        )
        {
            await sagas.Raise(
                file,
                year,
                new Ended(
                    draft.Kind == BillKind.Closing
                        ? "the closing bill settles the cushion"
                        : "the plan has ended, and its last bill settles the cushion"
                ),
                plan,
                today
            );
        }

        var after = new PlanPosition(file.Account, draft);
        var debit = -after.Cushion;
        if (
            debit == 0
            && ledger.Scheduled.Count == 0
            && !draft.NewMonths.Concat(draft.ChangedMonths).Any(month => ledger.Covers(month.Month))
        )
        {
            return null;
        }

        var month = today.ToYearMonth();
        file.Record(new CushionMoved(month, ItemKind.Settlement, debit));
        var vatRate = after.ShownMonths.SelectMany(shown => shown.Totals.Cost).LastOrDefault()?.VatRate
            ?? file.Account.Outlook?.VatRate
            ?? draft.ChangedMonths.SelectMany(changed => changed.Billed!.Totals.Cost).Last().VatRate;
        return new PlanOutcome(
            new BillPlan(
                vatRate!.Value,
                [
                    .. ledger.Scheduled,
                    new PlanItem(month, ItemKind.Settlement, debit, "the cushion, settled in one sum"),
                ]
            ),
            []
        );
    }
}
