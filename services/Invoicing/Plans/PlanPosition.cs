using Billing.Invoicing.Accounts;
using Billing.Invoicing.Accounts.PlanState;
using Billing.Pricing;
using Billing.Pricing.Bills;

namespace Billing.Invoicing.Plans;

/// <summary>A plan's figures as they will stand once a draft is issued.</summary>
/// <param name="Account">With whatever the sagas have decided for this bill so far.</param>
internal sealed record PlanPosition(Account Account, DraftBill Draft)
{
    public PlanLedger Ledger => Account.Plan!;

    /// <summary>The month whose instalment the bill charges.</summary>
    public YearMonth Month => Draft.InstalmentMonth!.Value;

    public Outlook Outlook => Account.Outlook!;

    /// <summary>The plan's months that this bill or an earlier one shows.</summary>
    public IEnumerable<(YearMonth Month, MonthTotals Totals)> ShownMonths =>
        Account
            .Months.Where(month => Ledger.Covers(month.Month))
            .Select(month => (month.Month, Totals: Draft.TotalsOnceIssued(month.Month)!))
            .Where(month => month.Totals is not null);

    public decimal Cushion => BalanceThrough(LocalDate.MaxIsoValue.ToYearMonth());

    /// <summary>While readings are disputed, recalculations are withheld, so no balance is fit to be settled.</summary>
    public bool InDoubt => Account.DisputedMonths.Any();

    /// <summary>The cushion, without what belongs to later months.</summary>
    public decimal BalanceThrough(YearMonth last) =>
        Round.Cents(
            Ledger.PaidThrough(last)
                - ShownMonths.Where(month => month.Month <= last).Sum(month => Ledger.GrossOf(month.Totals))
        );

    /// <summary>The plan's months, up to this one, that are still to be shown.</summary>
    public List<YearMonth> UnshownMonths(YearMonth last) =>
        [
            .. new DayRange(Ledger.Stints[0].First.OnDayOfMonth(1), last.OnDayOfMonth(1))
                .EachMonth()
                .Where(month => Ledger.Covers(month) && Account.Supply!.DaysIn(month) is not null)
                .Except(ShownMonths.Select(month => month.Month)),
        ];
}
