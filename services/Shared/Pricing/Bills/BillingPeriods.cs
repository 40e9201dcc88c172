namespace Billing.Pricing.Bills;

/// <summary>Which months a run bills together.</summary>
public static class BillingPeriods
{
    /// <summary>
    /// The whole periods that a run on <paramref name="runDay"/> finds unbilled, oldest first. Periods count from the
    /// month of activation and end before the run's month. Once the supply has ended, the last one ends with it.
    /// </summary>
    /// <param name="everyMonths">The length of a period under the terms of a given month.</param>
    public static List<List<YearMonth>> Due(
        Supply supply,
        YearMonth? billedThrough,
        LocalDate runDay,
        Func<YearMonth, int> everyMonths
    )
    {
        var first = supply.Id.Start.ToYearMonth();
        var ended = supply.End < runDay;
        var last = ended ? supply.End!.Value.ToYearMonth() : runDay.ToYearMonth().PlusMonths(-1);
        var (periods, open) = (new List<List<YearMonth>>(), new List<YearMonth>());
        for (var month = billedThrough?.PlusMonths(1) ?? first; month <= last; month = month.PlusMonths(1))
        {
            open.Add(month);
            var number = ((month.Year - first.Year) * 12) + month.Month - first.Month + 1;
            if (number % everyMonths(month) == 0 || (ended && month == last))
            {
                periods.Add(open);
                open = [];
            }
        }

        return periods;
    }
}
