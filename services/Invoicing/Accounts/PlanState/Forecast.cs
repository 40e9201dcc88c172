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
        if (
            account
                is not {
                    Supply: { } supply,
                    Outlook: { } outlook,
                    Plan: { Latest: { } stint, LastInstalment: { } billed } ledger
                }
            || billed.Month < stint.First
            || account.Months.Any(month => month.Month >= stint.Last && month.Billed is not null)
            || (supply.End is not null && account.ClosedAt == supply.End)
        )
        {
            return null;
        }

        var origin = stint.First.PlusMonths(-stint.Earlier);
        var yearEnd = new[]
        {
            origin.PlusMonths((PlanYearState.MonthsFrom(origin, billed.Month) / 12 * 12) + 11),
            stint.Last,
            supply.End?.ToYearMonth(),
        }
            .Min()!
            .Value;
        List<decimal?> costs =
        [
            .. new DayRange(ledger.Stints[0].First.OnDayOfMonth(1), yearEnd.OnDayOfMonth(1))
                .EachMonth()
                .Where(ledger.Covers)
                .Select(month =>
                    account.CurrentMonth(month)?.Rated is { } rated
                        ? ledger.GrossOf(rated.Totals)
                        : ledger.GrossOf(outlook.Months.FirstOrDefault(each => each.Month == month))
                ),
        ];

        // A supply that ends before a month's run gets its closing bill from that run, and no instalment.
        var lastBilled =
            supply.End < yearEnd.OnDayOfMonth(Math.Min(outlook.On.Day, 28)) ? yearEnd.PlusMonths(-1) : yearEnd;
        var paid =
            ledger.Moves.Sum(move => move.Amount)
            + (billed.Amount * Math.Max(0, PlanYearState.MonthsFrom(billed.Month, lastBilled)));
        return costs.Contains(null)
            ? new Forecast(supply.Id, yearEnd, billed.Amount, null, outlook.On, outlook.WaitsFor)
            : new Forecast(supply.Id, yearEnd, billed.Amount, Round.Cents(paid - costs.Sum()!.Value), outlook.On, []);
    }
}
