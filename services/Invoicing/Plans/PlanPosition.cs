using Billing.Invoicing.Accounts;
using Billing.Invoicing.Accounts.PlanState;
using Billing.Invoicing.Bills;
using Billing.Pricing;
using Billing.Pricing.Bills;

namespace Billing.Invoicing.Plans;

/// <summary>One of a plan's months, with the cost that the bills show for it.</summary>
internal sealed record PlanMonth(YearMonth Month, MonthTotals Totals);

/// <summary>A plan's figures as they will stand once a draft is issued.</summary>
/// <param name="Account">With whatever the sagas have decided for this bill so far.</param>
internal sealed record PlanPosition(Account Account, DraftBill Draft)
{
    public PlanLedger Ledger => Account.RequiredPlan;

    /// <summary>The month whose instalment the bill charges.</summary>
    public YearMonth Month =>
        Draft.InstalmentMonth ?? throw new InvalidOperationException("The bill has no instalment.");

    /// <summary>Rating's estimates of the months ahead. A bill with an instalment waits until it has them.</summary>
    public Outlook Outlook => Account.Outlook ?? throw new InvalidOperationException("The account has no outlook.");

    /// <summary>What the customer has paid ahead. It is negative when the months have cost more.</summary>
    public decimal Cushion => BalanceThrough(LocalDate.MaxIsoValue.ToYearMonth());

    /// <summary>While readings are disputed, recalculations are withheld, so no balance is fit to be settled.</summary>
    public bool IsInDoubt => Account.DisputedMonths.Any();

    /// <summary>The plan as its latest bill left it.</summary>
    public static PlanPosition AsBilled(Account account)
    {
        var nothingNew = new DraftBill(
            account,
            BillKind.Periodic,
            NewMonths: [],
            ChangedMonths: [],
            Unrated: [],
            WaitsFor: []
        )
        {
            InstalmentMonth = account.RequiredPlan.LastInstalment?.Month,
        };
        return new PlanPosition(account, nothingNew);
    }

    /// <summary>The plan's months that this bill or an earlier one shows.</summary>
    public IEnumerable<PlanMonth> ShownMonths()
    {
        foreach (var month in Account.Months.Select(known => known.Month).Where(Ledger.Covers))
        {
            if (Draft.TotalsOnceIssued(month) is { } totals)
            {
                yield return new PlanMonth(month, totals);
            }
        }
    }

    /// <summary>The plan's months, up to this one, that are still to be shown.</summary>
    public List<YearMonth> UnshownMonths(YearMonth last)
    {
        var sinceJoining = new DayRange(Ledger.Stints[0].First.OnDayOfMonth(1), last.OnDayOfMonth(1));
        var suppliedOnPlan = sinceJoining
            .EachMonth()
            .Where(month => Ledger.Covers(month) && Account.RequiredSupply.DaysIn(month) is not null);
        return [.. suppliedOnPlan.Except(ShownMonths().Select(shown => shown.Month))];
    }

    /// <summary>The cushion, without what belongs to later months.</summary>
    public decimal BalanceThrough(YearMonth last)
    {
        var cost = ShownMonths().Where(shown => shown.Month <= last).Sum(shown => Ledger.GrossOf(shown.Totals));
        return Round.Cents(Ledger.PaidThrough(last) - cost);
    }

    /// <summary>The gross cost of those of these months that are shown.</summary>
    public decimal CostOf(YearMonth first, YearMonth last) =>
        ShownMonths()
            .Where(shown => shown.Month >= first && shown.Month <= last)
            .Sum(shown => Ledger.GrossOf(shown.Totals));

    /// <summary>A month's gross cost by the outlook. Null if it could not be estimated.</summary>
    public decimal? EstimatedCostOf(YearMonth month) =>
        Ledger.GrossOf(Outlook.Months.FirstOrDefault(estimate => estimate.Month == month));
}
