using Billing.Pricing;

namespace Billing.Invoicing.Accounts.PlanState;

/// <summary>
/// Where a plan's year is heading: its instalments, less its months as rated or, for those ahead, as last estimated.
/// </summary>
/// <param name="YearEnd">The last month of the year, or of the plan if it ends sooner.</param>
/// <param name="Balance">Negative for a debit. Null if a month can be neither rated nor estimated.</param>
/// <param name="EstimatedOn">
/// The day of the latest instalment bill, whose rates and prices the months ahead take.
/// </param>
internal sealed record Forecast(
    SupplyId Supply,
    YearMonth YearEnd,
    decimal Instalment,
    decimal? Balance,
    LocalDate EstimatedOn,
    IReadOnlyList<string> WaitsFor
)
{
    /// <returns>Null unless a plan is running, and has had its first bill.</returns>
    public static Forecast? Calculate(Account account)
    {
        if (account is not { Supply: { Withdrawn: false } supply, Outlook: { } outlook, Plan: { } ledger })
        {
            return null;
        }

        if (ledger is not { Latest: { } stint, LastInstalment: { } instalment })
        {
            return null;
        }

        var awaitsFirstBill = instalment.Month < stint.First;
        if (awaitsFirstBill || IsSettled(account, supply, stint))
        {
            return null;
        }

        var yearEnd = FindYearEnd(supply, stint, instalment.Month);
        if (CostThrough(yearEnd, account, ledger, outlook) is not { } cost)
        {
            return new Forecast(supply.Id, yearEnd, instalment.Amount, Balance: null, outlook.On, outlook.WaitsFor);
        }

        var lastInstalmentMonth = FindLastInstalmentMonth(supply, yearEnd, account.RunDayIn(yearEnd));
        var instalmentsToCome = Math.Max(0, PlanYearState.MonthsFrom(instalment.Month, lastInstalmentMonth));
        var paid = ledger.Moves.Sum(move => move.Amount) + (instalment.Amount * instalmentsToCome);
        return new Forecast(supply.Id, yearEnd, instalment.Amount, Round.Cents(paid - cost), outlook.On, WaitsFor: []);
    }

    /// <summary>The plan's last month has been billed, or the supply has had its closing bill.</summary>
    private static bool IsSettled(Account account, Supply supply, Stint stint)
    {
        var isClosed = supply.End is not null && account.ClosedAt == supply.End;
        return isClosed || account.Months.Any(month => month.Month >= stint.Last && month.Billed is not null);
    }

    private static YearMonth FindYearEnd(Supply supply, Stint stint, YearMonth latestInstalment)
    {
        var endOfYear = stint.YearStartOf(latestInstalment).PlusMonths(PlanYearState.MonthsInYear - 1);
        var endOfPlan = NoLaterThan(endOfYear, stint.Last);
        return NoLaterThan(endOfPlan, supply.End?.ToYearMonth());
    }

    private static YearMonth NoLaterThan(YearMonth month, YearMonth? limit) => limit < month ? limit.Value : month;

    /// <summary>
    /// A supply that ends before a month's run gets its closing bill from that run, and no instalment.
    /// </summary>
    private static YearMonth FindLastInstalmentMonth(Supply supply, YearMonth yearEnd, LocalDate lastRun) =>
        supply.End < lastRun ? yearEnd.PlusMonths(-1) : yearEnd;

    /// <summary>The gross cost of all the months on a plan, from the very first.</summary>
    /// <returns>Null if one of them can be neither rated nor estimated.</returns>
    private static decimal? CostThrough(YearMonth last, Account account, PlanLedger ledger, Outlook outlook)
    {
        var days = new DayRange(ledger.Stints[0].First.OnDayOfMonth(1), last.OnDayOfMonth(1));
        var costs = days.EachMonth().Where(ledger.Covers).Select(RatedOrEstimated).ToList();
        return costs.Contains(null) ? null : costs.Sum();

        decimal? RatedOrEstimated(YearMonth month) =>
            account.CurrentMonth(month)?.Rated is { } rated
                ? ledger.GrossOf(rated.Totals)
                : ledger.GrossOf(outlook.Months.FirstOrDefault(estimate => estimate.Month == month));
    }
}
