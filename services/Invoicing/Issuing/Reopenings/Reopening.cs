using Billing.Invoicing.Accounts;
using Billing.Invoicing.Accounts.PlanState;
using Billing.Invoicing.Bills;
using Billing.Invoicing.Issuing.Items;
using Billing.Invoicing.Plans;
using Billing.Invoicing.Plans.Sagas;
using Billing.Platform.Verifying;
using Billing.Pricing.Offers;

namespace Billing.Invoicing.Issuing.Reopenings;

/// <summary>
/// An end is taken back after its closing bill. That bill stands, and the next one takes back all that only a closing
/// bill has: the plan's settlement, the return of the deposit, and an indemnity for closing late.
/// </summary>
/// <param name="plan">That of the supply's offer, if it has one.</param>
internal sealed class Reopening(PlanSagas sagas, TrackedAccount tracked, Plan? plan, LocalDate today)
{
    private Account Account => tracked.Account;

    /// <summary>An end that is only put off leaves the closing as it was.</summary>
    public static bool IsDue(Account account, CustomerSupply contract)
    {
        if (account.ClosedAt is not { } closedAt || contract.Supply.Revision != account.RequiredSupply.Revision)
        {
            return false;
        }

        return contract.Supply.End is not { } end || (end > closedAt && contract.EndsTakenBack.Contains(closedAt));
    }

    /// <param name="events">The account's whole stream.</param>
    /// <param name="years">All its plan years, each with its history.</param>
    public async Task Make(IEnumerable<object> events, IEnumerable<DocumentWithEvents<PlanYearSaga>> years)
    {
        if (Closing.Find(Account.Id, [.. events.Cast<IAccountEvent>()]) is not { } closing)
        {
            tracked.Record(new ClosingUndone(Account.Deposit));
            return;
        }

        // A deposit that an earlier bill had returned, or a later one has charged again, is not the closing's doing.
        tracked.Record(new ClosingUndone(Account.Deposit ?? closing.Before.Deposit));
        foreach (var bill in closing.Bills)
        {
            ReverseClosingItems(bill);
        }

        TakeBackIndemnities(closing);

        var closedYears = years.Where(year => WasClosedBy(closing, year)).Select(year => year.Stored).ToList();
        if (plan is not null && CanResumePlan(closing, closedYears))
        {
            RestoreLedger(closing);
            var planYears = new PlanYears(sagas, tracked, plan, today);
            foreach (var year in closedYears)
            {
                await planYears.Raise(year, new Resumed());
            }
        }
    }

    private static bool WasClosedBy(Closing closing, DocumentWithEvents<PlanYearSaga> year) =>
        year.Last<YearStepTaken>() is { What: FinalSettlement.WithClosingBill } step
        && step.On == closing.Bills[0].Issued;

    private void ReverseClosingItems(Bill bill)
    {
        foreach (var item in bill.Items.Where(IsForClosing))
        {
            var reversal = new OneOff(
                $"reopened-{bill.Id}-{item.Id}",
                item.Kind,
                -item.Amount,
                Taxable: false,
                $"the closing bill {bill.Number} is undone",
                $"bills/{bill.Number}"
            );
            tracked.Record(new ItemRaised(reversal));
        }
    }

    /// <summary>No closing bill was due, so none was late. What was paid for it is reversed as any item is.</summary>
    private void TakeBackIndemnities(Closing closing)
    {
        var indemnities = Account.Raised.Where(item => LateBillIndemnities.IsForClosingBill(item.Id));
        foreach (
            var item in indemnities.UnionBy(LateBillIndemnities.CarriedBy(closing.Bills), item => item.Id).ToList()
        )
        {
            if (Account.WhyTakenBack(item.Id) is null)
            {
                tracked.Record(new ItemRaised(item));
                tracked.Record(new ItemDecided(item.Id, Owed: false, ItemReversal.SupplyGoesOn, today));
            }
        }
    }

    private static bool IsForClosing(BillItem item) =>
        item is { Id: "deposit", Kind: OneOffKind.DepositReturn } or { Id: "deposit-interest" };

    /// <summary>Not if it was over anyway, or was joined anew, or its months were billed as variable.</summary>
    private bool CanResumePlan(Closing closing, List<PlanYearSaga> closedYears)
    {
        if (closing.Before.Plan is not { } before || closedYears.Count == 0)
        {
            return false;
        }

        var wasCutShort = before.Latest != Account.Plan?.Latest;
        var hasAnotherPlan = closing.Since.OfType<PlanJoined>().Any() || closedYears[0].Kind != plan?.Kind;
        var billed = Account.Months.Where(month => month.Billed is not null).Select(month => month.Month);
        var wasBilledAsVariable = billed.Any(month => before.Covers(month) && !Account.IsOnPlan(month));
        return wasCutShort && !hasAnotherPlan && !wasBilledAsVariable;
    }

    /// <summary>The settlement goes back into the cushion, and a conguaglio's parts back to their months.</summary>
    private void RestoreLedger(Closing closing)
    {
        var before = closing.Before.RequiredPlan;
        var settled = closing.Since.OfType<CushionMoved>().Sum(move => move.Amount);
        var nextMonth = before.LastInstalment?.Month.PlusMonths(1) ?? before.Stints[0].First;
        var reversals = closing
            .Bills.SelectMany(bill => bill.Plan?.Items ?? [])
            .GroupBy(item => item.Kind, item => item.Amount)
            .Select(amounts => new PlanItem(nextMonth, amounts.Key, -amounts.Sum(), PlanItem.ClosingUndone))
            .Where(item => item.Amount != 0);
        tracked.Record(new PlanResumed(before.Stints, [.. before.Scheduled, .. reversals], before.Settlements));
        tracked.Record(new CushionMoved(today.ToYearMonth(), ItemKind.Settlement, -settled));
    }
}
