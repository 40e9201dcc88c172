using Billing.Invoicing.Bills;
using Billing.Platform.Storage;
using Billing.Pricing.Bills;
using Billing.Pricing.Offers;

namespace Billing.Invoicing.Accounts;

/// <summary>
/// The next bill that a run finds due on one account: the months that it can show now, and what the rest waits for.
/// </summary>
/// <param name="NewMonths">The months that it shows for the first time.</param>
/// <param name="ChangedMonths">Billed months that have been rated again since.</param>
internal sealed record DraftBill(
    Account Account,
    BillKind Kind,
    IReadOnlyList<AccountMonth> NewMonths,
    IReadOnlyList<AccountMonth> ChangedMonths,
    IReadOnlyList<YearMonth> Unrated,
    IReadOnlyList<string> WaitsFor
)
{
    /// <summary>The month whose instalment it charges in advance.</summary>
    public YearMonth? InstalmentMonth { get; init; }

    /// <summary>False if everything due waits.</summary>
    public bool CanIssue => NewMonths.Count > 0 || WaitsFor.Count == 0;

    /// <summary>Changes whenever a month or an entered item of the bill does.</summary>
    public string Key =>
        Fingerprint.Compute(
            string.Join(
                ' ',
                NewMonths
                    .Concat(ChangedMonths)
                    .Select(month => $"{month.Month.Iso()}#{month.Rated!.Version}")
                    .Concat(Account.UnbilledItems.Select(item => item.Id))
                    .Append(InstalmentMonth?.Iso())
            )
        );

    /// <summary>A month as the bills will have shown it once this one is issued. Null if they will not have.</summary>
    public MonthTotals? TotalsOnceIssued(YearMonth month) =>
        (
            NewMonths.Concat(ChangedMonths).FirstOrDefault(each => each.Month == month)?.Rated
            ?? Account.Months.FirstOrDefault(each => each.Month == month)?.Billed
        )?.Totals;

    /// <returns>Null if nothing is due.</returns>
    public static DraftBill? FindDue(Account account, LocalDate runDay, IReadOnlyDictionary<OfferRef, Offer> offers)
    {
        if (account.Supply is not { Withdrawn: false } supply)
        {
            return null;
        }

        var billed = account.Months.Where(month => month.Billed is not null).Select(month => month.Month).ToHashSet();
        if (account.Plan?.InstalmentDue(supply, runDay) is { } instalment)
        {
            // An instalment waits for no month. One that cannot be rated is shown on a later bill.
            List<YearMonth> past =
            [
                .. new DayRange(supply.Id.Start, instalment.OnDayOfMonth(1).PlusDays(-1))
                    .EachMonth()
                    .Where(month => !billed.Contains(month)),
            ];
            return new DraftBill(
                account,
                BillKind.Periodic,
                [.. past.Where(IsReady).Select(month => account.CurrentMonth(month)!)],
                [.. account.ChangedMonths],
                Unrated(past),
                []
            )
            {
                InstalmentMonth = instalment,
            };
        }

        var ended = supply.End < runDay;
        if (!ended && account.Plan?.Covers(runDay.ToYearMonth()) == true)
        {
            return null;
        }

        // While the supply runs, a recalculation, an item or a credit that was taken back waits for the next bill.
        // After its closing bill there is no next, so it gets its own.
        var periods = Periods(account, billed, runDay, offers);
        if (
            periods.Count == 0
            && !(
                ended
                && (
                    account.ClosedAt != supply.End
                    || account.UnbilledItems.Any()
                    || account.Credit < 0
                    || account.DisputedMonths.Any()
                    || account.ChangedMonths.Any(month =>
                        month.Difference() is { Taxable.Count: > 0 } or { Canone: not 0 }
                    )
                )
            )
        )
        {
            return null;
        }

        List<YearMonth> due = [.. periods.SelectMany(period => period)];
        var unrated = Unrated(due);
        List<string> waitsFor =
        [
            .. unrated
                .Select(month => $"the consumption of {month.Iso()}")
                .Concat(due.SelectMany(month => account.CurrentMonth(month)?.WaitsFor ?? []))
                .Concat(account.DisputedMonths.SelectMany(month => month.WaitsFor))
                .Distinct(),
        ];

        // A plan's last months come with its settlement, which waits for the billed months too.
        var settlementWaits = account.DisputedMonths.Any() && due.Exists(month => account.Plan?.Covers(month) == true);
        var ready = periods
            .TakeWhile(period => !settlementWaits && period.TrueForAll(IsReady))
            .SelectMany(period => period, (_, month) => account.CurrentMonth(month)!);
        return new DraftBill(
            account,
            ended && waitsFor.Count == 0 ? BillKind.Closing : BillKind.Periodic,
            [.. ready],
            [.. account.ChangedMonths],
            unrated,
            waitsFor
        );

        bool IsReady(YearMonth month) => account.CurrentMonth(month) is { WaitsFor.Count: 0 };

        List<YearMonth> Unrated(List<YearMonth> months) =>
            [.. billed.Concat(months).Where(month => account.CurrentMonth(month) is null).Order()];
    }

    /// <summary>
    /// The unbilled periods. A settlement waits for all of a plan's months, so those make one period.
    /// </summary>
    private static List<List<YearMonth>> Periods(
        Account account,
        HashSet<YearMonth> billed,
        LocalDate runDay,
        IReadOnlyDictionary<OfferRef, Offer> offers
    )
    {
        var supply = account.Supply!;
        var periods = BillingPeriods
            .Due(supply, null, runDay, month => offers[supply.TermsOn(month.OnDayOfMonth(1)).Offer].Billing.EveryMonths)
            .ConvertAll(period => period.FindAll(month => !billed.Contains(month)))
            .FindAll(period => period.Count > 0);
        var planned = periods.FindLastIndex(period => period.Exists(month => account.Plan?.Covers(month) == true)) + 1;
        return planned > 1
            ?
            [
                [.. periods[..planned].SelectMany(period => period)],
                .. periods[planned..],
            ]
            : periods;
    }
}
