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
        var activation = supply.FirstDay.ToYearMonth();
        var finalMonth = supply.End < runDay ? supply.End?.ToYearMonth() : null;
        var firstUnbilled = billedThrough?.PlusMonths(1) ?? activation;
        var lastBillable = finalMonth ?? runDay.ToYearMonth().PlusMonths(-1);

        List<List<YearMonth>> periods = [];
        List<YearMonth> openPeriod = [];
        for (var month = firstUnbilled; month <= lastBillable; month = month.PlusMonths(1))
        {
            openPeriod.Add(month);
            var completesPeriod = CountMonths(activation, month) % everyMonths(month) == 0;
            if (completesPeriod || month == finalMonth)
            {
                periods.Add(openPeriod);
                openPeriod = [];
            }
        }

        return periods;
    }

    /// <summary>Both ends count.</summary>
    private static int CountMonths(YearMonth first, YearMonth last) =>
        ((last.Year - first.Year) * TariffYear.Months) + last.Month - first.Month + 1;
}
