using Billing.Invoicing.Accounts;
using Billing.Invoicing.Accounts.PlanState;
using Billing.Invoicing.Bills;
using Billing.Invoicing.Plans.Conguaglio;
using Billing.Invoicing.Plans.Sagas;

namespace Billing.Invoicing.Plans;

/// <summary>
/// The plan's part of a bill with no instalment: it settles the cushion, and any parts still due, in one sum. So does
/// each later recalculation of the plan's months.
/// </summary>
internal sealed class FinalSettlement(PlanYears years, DraftBill draft)
{
    /// <summary>The last line in the history of a year that ends with its supply. It is read back.</summary>
    public const string WithClosingBill = "the closing bill settles the cushion";

    private Account Account => years.Account;

    private YearMonth ThisMonth => years.Today.ToYearMonth();

    private PlanPosition Position => new(Account, draft);

    /// <returns>Null if there is nothing to settle.</returns>
    public async Task<PlanOutcome?> Make()
    {
        PartsCorrection.Apply(years, draft, ThisMonth);

        var wasRunning = years.Tracked.OpenYears.Any();
        await EndOpenYears(Account.RequiredPlan);
        var endsWithThisBill = wasRunning && !years.Tracked.OpenYears.Any();

        var ledger = Account.RequiredPlan;
        var debit = -Position.Cushion;
        var showsPlanMonths = draft.AllMonths.Any(month => ledger.Covers(month.Month));
        if (debit == 0 && ledger.Scheduled.Count == 0 && !showsPlanMonths)
        {
            return null;
        }

        // Only the bill that ends the plan waives a small debit. A later correction is billed, however small.
        var waived = endsWithThisBill && DodekaWaiver.Covers(debit, years.Plan) ? debit : 0;
        return new PlanOutcome(Settle(debit, waived), WaitsFor: []);
    }

    private BillPlan Settle(decimal debit, decimal waived)
    {
        var described = Settlements.DescribeFinal(Position, debit);
        var settlement = described with { Waived = described.Waived + waived };
        years.Tracked.Record(new CushionMoved(ThisMonth, ItemKind.Settlement, debit));
        years.Tracked.Record(new MonthsSettled(settlement));

        var unbilledParts = Account.RequiredPlan.Scheduled;
        var cushion = new PlanItem(ThisMonth, ItemKind.Settlement, debit, "the cushion, settled in one sum");
        List<PlanItem> items = [.. unbilledParts, cushion];
        if (waived > 0)
        {
            items.Add(DodekaWaiver.DiscountForCushion(cushion));
        }

        var vatRate = VatRate(Position);
        return new BillPlan(vatRate, items)
        {
            AtOtherRates = new PlanVat(Position, vatRate).FindAtOtherRates(),
            Summary = settlement with
            {
                EarlierParts = unbilledParts.Sum(part => part.Amount),
                OnThisBill = items.Sum(item => item.Amount),
            },
        };
    }

    private async Task EndOpenYears(PlanLedger ledger)
    {
        if (draft.Kind == BillKind.Closing && Account.RequiredSupply.End is { } lastDay)
        {
            LeavePlanWithSupply(ledger, lastDay.ToYearMonth());
            await years.RaiseOnAll(new Ended(WithClosingBill));
        }
        else if (ledger.Latest?.Last is not null)
        {
            await years.RaiseOnAll(new Ended("the plan has ended, and its last bill settles the cushion"));
        }
    }

    private void LeavePlanWithSupply(PlanLedger ledger, YearMonth lastMonthOfSupply)
    {
        if (ledger.Latest is not { } stint || stint.Last <= lastMonthOfSupply)
        {
            return;
        }

        // Months that had an instalment, or went through the cushion, stay the plan's even if the end was dated back to
        // before them.
        var lastShown = Account.Months.LastOrDefault(month => month.Billed is not null && stint.Covers(month.Month));
        YearMonth?[] plansMonths = [lastMonthOfSupply, ledger.LastInstalment?.Month, lastShown?.Month];
        years.Tracked.Record(new PlanLeft(plansMonths.OfType<YearMonth>().Max(), AskedOn: null));
    }

    /// <summary>
    /// That of the plan's last month. With no month left, it is the outlook's, or that of what is taken back.
    /// </summary>
    private decimal VatRate(PlanPosition position) =>
        position.ShownMonths().SelectMany(shown => shown.Totals.Cost).LastOrDefault()?.VatRate
        ?? Account.Outlook?.VatRate
        ?? draft.ChangedMonths.SelectMany(changed => changed.RequiredBilled.Totals.Cost).Last().VatRate
        ?? throw new InvalidOperationException("The plan's settlement has no VAT rate.");
}
