using Billing.Invoicing.Accounts;
using Billing.Invoicing.Accounts.PlanState;
using Billing.Invoicing.Bills;
using Billing.Invoicing.Plans.Sagas;

namespace Billing.Invoicing.Plans;

/// <summary>
/// The plan's part of a bill with no instalment: it settles the cushion, and any parts still due, in one sum. So does
/// each later recalculation of the plan's months.
/// </summary>
internal sealed class FinalSettlement(PlanYears years, DraftBill draft)
{
    private Account Account => years.Account;

    /// <returns>Null if there is nothing to settle.</returns>
    public async Task<PlanOutcome?> Make()
    {
        var ledger = Account.RequiredPlan;
        await EndOpenYears(ledger);

        var position = new PlanPosition(Account, draft);
        var debit = -position.Cushion;
        var showsPlanMonths = draft.NewMonths.Concat(draft.ChangedMonths).Any(month => ledger.Covers(month.Month));
        if (debit == 0 && ledger.Scheduled.Count == 0 && !showsPlanMonths)
        {
            return null;
        }

        var thisMonth = years.Today.ToYearMonth();
        years.Tracked.Record(new CushionMoved(thisMonth, ItemKind.Settlement, debit));
        var settlement = new PlanItem(thisMonth, ItemKind.Settlement, debit, "the cushion, settled in one sum");
        return new PlanOutcome(new BillPlan(VatRate(position), [.. ledger.Scheduled, settlement]), WaitsFor: []);
    }

    private async Task EndOpenYears(PlanLedger ledger)
    {
        if (draft.Kind == BillKind.Closing && Account.RequiredSupply.End is { } lastDay)
        {
            LeavePlanWithSupply(ledger, lastDay.ToYearMonth());
            await years.RaiseOnAll(new Ended("the closing bill settles the cushion"));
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
