using Billing.MeterReading.Meters;
using Billing.Pricing;

namespace Billing.MeterReading.Measuring;

/// <summary>
/// Where measuring starts: it works out every month of a POD's supplies afresh, from all that is known, so the order
/// of arrival plays no part. <see cref="ConsumptionTimeline"/> gives each day its best data,
/// <see cref="ConsumptionEstimator"/> fills the days that have none, and <see cref="MonthBuilder"/> sums up a month.
/// </summary>
internal static class MonthMeasurer
{
    /// <summary>
    /// The months that differ from what rating was last told, each with its next version. Kept months are left out
    /// until new data changes one of them. They then all go, since energy may have moved from one to another.
    /// </summary>
    public static IEnumerable<MeasuredMonth> MeasureChanged(Meter meter)
    {
        var changed = MeasureAllChanged(meter);
        var stillKept = changed.FindAll(month => meter.Kept.Contains(ToKeptMonth(month)));
        return stillKept.Count == meter.Kept.Count ? changed.Except(stillKept) : changed;
    }

    /// <summary>The months that rating was told of, and that today's rules measure otherwise.</summary>
    public static MonthsKept FindMonthsToKeep(Meter meter)
    {
        var toldBefore = MeasureAllChanged(meter).Where(month => month.Consumption.Version > 1);
        return new MonthsKept([.. toldBefore.Select(ToKeptMonth)]);
    }

    private static KeptMonth ToKeptMonth(MeasuredMonth measured)
    {
        var month = measured.Consumption;
        decimal? kwh = month.Problem is null ? Round.Kwh(month.Stretches.Sum(stretch => stretch.Wh.Total)) : null;
        return new KeptMonth(month.Supply, month.Month, measured.Fingerprint, kwh);
    }

    private static List<MeasuredMonth> MeasureAllChanged(Meter meter)
    {
        var timeline = new ConsumptionTimeline(meter);
        return [.. meter.Supplies.SelectMany(supply => MeasureChanged(meter, timeline, supply))];
    }

    private static IEnumerable<MeasuredMonth> MeasureChanged(Meter meter, ConsumptionTimeline timeline, Supply supply)
    {
        var settled = meter.Settled.Where(month => month.Supply == supply.Id).ToDictionary(month => month.Month);
        var closedThrough = meter.ClosedThrough(supply.Id);
        var lastMonth = FindLastMonth(settled.Keys, closedThrough, timeline);
        var estimator = new ConsumptionEstimator(meter, timeline, supply);

        for (var month = supply.FirstDay.ToYearMonth(); month <= lastMonth; month = month.PlusMonths(1))
        {
            if (supply.DaysIn(month) is not { } days)
            {
                yield break;
            }

            var previous = settled.GetValueOrDefault(month);
            var spans = timeline.SpansOver(days);
            var gaps = spans.FindGapsIn(days);

            // An open month waits for its data. Once it is closed, or rating has a version of it, it must always
            // have an answer.
            var needsAnswer = previous is not null || month <= closedThrough;
            if (gaps.Count > 0 && !needsAnswer)
            {
                continue;
            }

            var nextVersion = (previous?.Version ?? 0) + 1;
            var blank = new MonthConsumption(supply.Id, month, nextVersion, days, []);
            var measured = MonthBuilder.Build(blank, spans, gaps.Select(estimator.Estimate), timeline);
            if (measured.Fingerprint != previous?.Fingerprint)
            {
                yield return measured;
            }
        }
    }

    /// <summary>The latest month that rating was told of, that is closed, or that has data. Null if none is.</summary>
    private static YearMonth? FindLastMonth(
        IEnumerable<YearMonth> settled,
        YearMonth? closedThrough,
        ConsumptionTimeline timeline
    )
    {
        var lastWithData = timeline.LastDay?.ToYearMonth();
        return settled.Select(month => (YearMonth?)month).Append(closedThrough).Append(lastWithData).Max();
    }
}
