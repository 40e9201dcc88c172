using Billing.MeterReading.Meters;
using Billing.Pricing;

namespace Billing.MeterReading.Measuring;

/// <summary>
/// Estimates days that nobody measured, from the customer's own past. It looks only backwards, so later readings never
/// move it.
/// </summary>
internal sealed class ConsumptionEstimator(Meter meter, ConsumptionTimeline timeline, Supply supply)
{
    private const int FewestMonths = 3;

    public Stretch Estimate(DayRange days)
    {
        var month = days.From.ToYearMonth();
        if (Actual(month.PlusMonths(-12)) is { } yearBefore)
        {
            return FromMean([yearBefore], $"the daily mean of {month.PlusMonths(-12).Iso()}");
        }

        if (
            Enumerable.Range(1, 12).Select(back => Actual(month.PlusMonths(-back))).OfType<Known>().ToList() is
            { Count: >= FewestMonths } recent
        )
        {
            return FromMean(recent, $"the daily mean of {recent.Count} actual months among the last twelve");
        }

        var annual = supply.TermsOn(days.From).AnnualKwh;
        return new Stretch(
            days,
            Apportion.Typically(Round.Wh(annual * days.Count / 365)),
            Quality.Estimated,
            $"{annual.Plain()} kWh a year × {days.Count} / 365",
            [Sources.Contract(supply)]
        );

        Stretch FromMean(List<Known> months, string basis)
        {
            var mean = Apportion.Scale(
                months.Aggregate(default(Energy), (sum, each) => sum + each.Wh),
                days.Count,
                months.Sum(each => each.Days)
            );
            var byBand = mean with { Unbanded = 0 } + Apportion.Typically(mean.Unbanded);
            return new Stretch(
                days,
                byBand,
                Quality.Estimated,
                $"{days.Count} days × {basis}",
                [.. months.SelectMany(each => each.Sources).Distinct()]
            );
        }
    }

    /// <summary>
    /// The supply's own month if all of it was measured. For a month before the supply, the SII's history.
    /// </summary>
    private Known? Actual(YearMonth month)
    {
        var own = supply.DaysIn(month);
        var days = own ?? DayRange.Of(month);
        var spans = own is null ? History(days) : timeline.SpansOver(days);
        return
            spans.Sum(span => span.Days.Count) == days.Count
            && spans.TrueForAll(span => span is { Quality: not Quality.Estimated, Problem: null })
            ? new Known(
                spans.Aggregate(default(Energy), (sum, span) => sum + span.Wh),
                days.Count,
                [.. spans.SelectMany(span => span.Sources)]
            )
            : null;
    }

    private List<MeasuredSpan> History(DayRange days)
    {
        List<MeasuredSpan> spans = [];
        foreach (var past in ConsumptionTimeline.Quantities(meter, history: true))
        {
            if (past.Days.Overlap(days) is { } shared)
            {
                spans.AddRange(
                    ConsumptionTimeline
                        .Gaps(shared, spans.Where(span => span.Days.Overlap(shared) is not null))
                        .Select(gap => past with { Days = gap, Wh = Apportion.ByDays(past.Wh, past.Days, gap) })
                );
            }
        }

        return spans;
    }

    private sealed record Known(Energy Wh, int Days, IReadOnlyList<string> Sources);
}
