using Billing.Invoicing.Bills;
using Billing.Pricing.Bills;
using Billing.Pricing.Offers;

namespace Billing.Invoicing.Accounts;

/// <summary>
/// Decides which bill a run on a given day owes one supply next: an instalment, or its unbilled months.
/// </summary>
internal sealed class DueBillFinder(
    Account account,
    Supply supply,
    LocalDate runDay,
    IReadOnlyDictionary<OfferRef, Offer> offers
)
{
    private readonly HashSet<YearMonth> _billed =
    [
        .. account.Months.Where(month => month.Billed is not null).Select(month => month.Month),
    ];

    private bool HasEnded => supply.End < runDay;

    /// <returns>Null if nothing is due.</returns>
    public DraftBill? Find()
    {
        if (account.Plan?.InstalmentDue(supply, runDay) is { } instalmentMonth && !WasSettled(instalmentMonth))
        {
            return DraftInstalment(instalmentMonth);
        }

        var paysByInstalments = !HasEnded && account.IsOnPlan(runDay.ToYearMonth());
        if (paysByInstalments)
        {
            return null;
        }

        // While the supply runs, a recalculation, an item or a credit that was taken back waits for the next bill.
        // After its closing bill there is no next, so it gets its own.
        var periods = UnbilledPeriods();
        var isDue = periods.Count > 0 || HasDaysSinceUndoneEnd() || (HasEnded && HasSomethingToSettle());
        return isDue ? DraftPeriods(periods) : null;
    }

    /// <summary>
    /// A closing bill ends the plan, and settles its last month with no instalment. If the supply's end is put off
    /// afterwards, that month still owes none: its added days are a recalculation.
    /// </summary>
    private bool WasSettled(YearMonth month) => account.Plan?.Latest?.Last is not null && _billed.Contains(month);

    /// <summary>
    /// A month that a closing bill cut short counts as billed. Once that end is taken back, the rest of the month is
    /// due when the whole of it would have been.
    /// </summary>
    private bool HasDaysSinceUndoneEnd() =>
        account.ResumedOn?.ToYearMonth() is { } month
        && account.ChangedMonths.Any(changed => changed.Month == month)
        && BillingPeriods.Due(supply, null, runDay, MonthsPerBill).Exists(period => period.Contains(month));

    private bool HasSomethingToSettle()
    {
        var lacksClosingBill = account.ClosedAt != supply.End;
        var owesCreditBack = account.Credit < 0;
        return lacksClosingBill
            || HasLeftoversOfRunningAgain()
            || account.UnbilledItems.Any()
            || account.ItemsToReverse.Any()
            || owesCreditBack
            || account.DisputedMonths.Any()
            || account.ChangedMonths.Any(ChangesAnAmount);
    }

    /// <summary>
    /// An end may be put off, and then go back to the very day of the closing bill. What the supply gained meanwhile
    /// needs another.
    /// </summary>
    private bool HasLeftoversOfRunningAgain()
    {
        var isOnPlanAgain = account.Plan?.Latest is { Last: null };
        return account.Credit > 0 || account.Deposit is not null || isOnPlanAgain;
    }

    private static bool ChangesAnAmount(AccountMonth month) =>
        month.Difference() is { Taxable.Count: > 0 } or { Canone: not 0 };

    /// <summary>An instalment waits for no month. One that cannot be rated is shown on a later bill.</summary>
    private DraftBill DraftInstalment(YearMonth instalmentMonth)
    {
        var daysBefore = new DayRange(supply.FirstDay, instalmentMonth.OnDayOfMonth(1).PlusDays(-1));
        var unbilled = daysBefore.EachMonth().Where(month => !_billed.Contains(month)).ToList();
        return new DraftBill(
            account,
            BillKind.Periodic,
            NewMonths: ReadyAmong(unbilled),
            ChangedMonths: [.. account.ChangedMonths],
            Unrated: UnratedAmongBilledAnd(unbilled),
            WaitsFor: []
        )
        {
            InstalmentMonth = instalmentMonth,
        };
    }

    /// <summary>It shows whole periods, oldest first, and stops at the first that has a month which waits.</summary>
    private DraftBill DraftPeriods(List<List<YearMonth>> periods)
    {
        var due = periods.SelectMany(period => period).ToList();
        var unrated = UnratedAmongBilledAnd(due);
        var waitsFor = MissingInputs(due, unrated);

        // A plan's last months come with its settlement, which waits for the billed months too.
        var billedMonthWaits = account.DisputedMonths.Any() || unrated.Exists(_billed.Contains);
        var settlementWaits = billedMonthWaits && due.Exists(account.IsOnPlan);
        var readyPeriods = periods.TakeWhile(period => !settlementWaits && period.TrueForAll(IsReady));
        return new DraftBill(
            account,
            HasEnded && waitsFor.Count == 0 ? BillKind.Closing : BillKind.Periodic,
            NewMonths: [.. readyPeriods.SelectMany(ReadyAmong)],
            ChangedMonths: [.. account.ChangedMonths],
            unrated,
            waitsFor
        );
    }

    private List<string> MissingInputs(List<YearMonth> due, List<YearMonth> unrated)
    {
        var consumption = unrated.Select(month => $"the consumption of {month.Iso()}");
        var ofDueMonths = due.SelectMany(month => account.CurrentMonth(month)?.WaitsFor ?? []);
        var ofDisputedMonths = account.DisputedMonths.SelectMany(month => month.WaitsFor);
        return [.. consumption.Concat(ofDueMonths).Concat(ofDisputedMonths).Distinct()];
    }

    /// <summary>A settlement waits for all of a plan's months, so those make one period.</summary>
    private List<List<YearMonth>> UnbilledPeriods()
    {
        var periods = BillingPeriods
            .Due(supply, null, runDay, MonthsPerBill)
            .ConvertAll(period => period.FindAll(month => !_billed.Contains(month)))
            .FindAll(period => period.Count > 0);
        var periodsToSettle = periods.FindLastIndex(period => period.Exists(account.IsOnPlan)) + 1;
        if (periodsToSettle <= 1)
        {
            return periods;
        }

        var settlement = periods[..periodsToSettle].SelectMany(period => period).ToList();
        return [settlement, .. periods[periodsToSettle..]];
    }

    private int MonthsPerBill(YearMonth month) =>
        offers[supply.TermsOn(month.OnDayOfMonth(1)).Offer].Billing.EveryMonths;

    private bool IsReady(YearMonth month) => account.CurrentMonth(month) is { WaitsFor.Count: 0 };

    private List<AccountMonth> ReadyAmong(List<YearMonth> months) =>
        [.. months.Where(IsReady).Select(account.CurrentMonth).OfType<AccountMonth>()];

    private List<YearMonth> UnratedAmongBilledAnd(List<YearMonth> unbilled) =>
        [.. _billed.Concat(unbilled).Where(month => account.CurrentMonth(month) is null).Order()];
}
