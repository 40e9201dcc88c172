using Billing.MeterReading.Meters;
using Billing.Pricing;

namespace Billing.MeterReading.Measuring;

/// <summary>
/// Estimates days that nobody measured, from the customer's own past. It looks only backwards, so later readings never
/// move it.
/// </summary>
internal sealed class ConsumptionEstimator(Meter meter, ConsumptionTimeline timeline, Supply supply)
{
    private const int MonthsInYear = 12;
    private const int DaysInYear = 365;
    private const int FewestMonthsForMean = 3;

    /// <param name="days">Days of one month.</param>
    public Stretch Estimate(DayRange days) =>
        FromSameMonthLastYear(days) ?? FromLastTwelveMonths(days) ?? FromAnnualConsumption(days);

    private Stretch? FromSameMonthLastYear(DayRange days)
    {
        var yearBefore = days.From.ToYearMonth().PlusMonths(-MonthsInYear);
        if (FindMeasured(yearBefore) is not { } measured)
        {
            return null;
        }

        return FromDailyMean(days, [measured], $"the daily mean of {yearBefore.Iso()}");
    }

    private Stretch? FromLastTwelveMonths(DayRange days)
    {
        var month = days.From.ToYearMonth();
        var recent = Enumerable
            .Range(1, MonthsInYear)
            .Select(monthsBack => FindMeasured(month.PlusMonths(-monthsBack)))
            .OfType<PastMonth>()
            .ToList();
        if (recent.Count < FewestMonthsForMean)
        {
            return null;
        }

        return FromDailyMean(days, recent, $"the daily mean of {recent.Count} actual months among the last twelve");
    }

    private Stretch FromAnnualConsumption(DayRange days)
    {
        var annualKwh = supply.TermsOn(days.From).AnnualKwh;
        var wh = Apportion.Typically(Round.Wh(annualKwh * days.Count / DaysInYear));
        var basis = $"{annualKwh.Plain()} kWh a year × {days.Count} / 365";
        return new Stretch(days, wh, Quality.Estimated, basis, [Sources.Contract(supply)]);
    }

    private static Stretch FromDailyMean(DayRange days, List<PastMonth> months, string basis)
    {
        var pastWh = months.Aggregate(default(Energy), (sum, month) => sum + month.Wh);
        var wh = Apportion.Scale(pastWh, days.Count, months.Sum(month => month.Days));
        var whByBand = wh with { Unbanded = 0 } + Apportion.Typically(wh.Unbanded);
        var sources = months.SelectMany(month => month.Sources).Distinct();
        return new Stretch(days, whByBand, Quality.Estimated, $"{days.Count} days × {basis}", [.. sources]);
    }

    /// <summary>The supply's own days of that month. For a month before the supply, the SII's history.</summary>
    /// <returns>Null unless all of those days were measured, and none has a problem.</returns>
    private PastMonth? FindMeasured(YearMonth month)
    {
        var suppliedDays = supply.DaysIn(month);
        var days = suppliedDays ?? DayRange.Of(month);
        var spans = suppliedDays is null ? HistoryOver(days) : timeline.SpansOver(days);

        var coversEveryDay = spans.Sum(span => span.Days.Count) == days.Count;
        if (!coversEveryDay || !spans.TrueForAll(IsReliable))
        {
            return null;
        }

        return new PastMonth(spans.SumWh(), days.Count, [.. spans.SelectMany(span => span.Sources)]);
    }

    private static bool IsReliable(MeasuredSpan span) => span is { Quality: not Quality.Estimated, Problem: null };

    /// <summary>Where periods of the SII's history overlap, the newest gets the day.</summary>
    private List<MeasuredSpan> HistoryOver(DayRange days)
    {
        List<MeasuredSpan> spans = [];
        foreach (var period in QuantitySpans.BuildHistory(meter))
        {
            if (period.Days.Overlap(days) is not { } shared)
            {
                continue;
            }

            var newer = spans.FindAll(span => span.Days.Overlap(shared) is not null);
            foreach (var gap in newer.FindGapsIn(shared))
            {
                spans.Add(period with { Days = gap, Wh = Apportion.ByDays(period.Wh, period.Days, gap) });
            }
        }

        return spans;
    }

    private sealed record PastMonth(Energy Wh, int Days, IReadOnlyList<string> Sources);
}
