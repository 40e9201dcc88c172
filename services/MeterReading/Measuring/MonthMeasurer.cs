using Billing.MeterReading.Meters;
using Billing.Platform.Storage;

namespace Billing.MeterReading.Measuring;

/// <param name="WholeCurve">Whether every day has a curve, which the caller must attach.</param>
internal sealed record MeasuredMonth(MonthConsumption Consumption, string Fingerprint, bool WholeCurve);

/// <summary>
/// Works out every month of a POD's supplies afresh, from all that is known. The order of arrival plays no part.
/// </summary>
internal static class MonthMeasurer
{
    /// <summary>The months that differ from what rating was last told, each with its next version.</summary>
    public static IEnumerable<MeasuredMonth> MeasureChanged(Meter meter)
    {
        var timeline = new ConsumptionTimeline(meter);
        foreach (var supply in meter.Supplies)
        {
            var settled = meter.Settled.Where(month => month.Supply == supply.Id).ToDictionary(month => month.Month);
            var closed = meter.ClosedThrough(supply.Id);
            var last = settled
                .Keys.Select(month => (YearMonth?)month)
                .Append(closed)
                .Append(timeline.LastDay?.ToYearMonth())
                .Max();
            for (
                var month = supply.Id.Start.ToYearMonth();
                month <= last && supply.DaysIn(month) is { } days;
                month = month.PlusMonths(1)
            )
            {
                // An open month waits for its data. Once it is closed, or rating has a version of it, it must always
                // have an answer.
                var before = settled.GetValueOrDefault(month);
                var spans = timeline.SpansOver(days);
                var gaps = ConsumptionTimeline.Gaps(days, spans);
                if (gaps.Count == 0 || before is not null || month <= closed)
                {
                    var estimates = gaps.Select(new ConsumptionEstimator(meter, timeline, supply).Estimate);
                    var measured = Measure(
                        new MonthConsumption(supply.Id, month, (before?.Version ?? 0) + 1, days, []),
                        spans,
                        estimates,
                        timeline
                    );
                    if (measured.Fingerprint != before?.Fingerprint)
                    {
                        yield return measured;
                    }
                }
            }
        }
    }

    public static MeasuredMonth Measure(
        MonthConsumption month,
        List<MeasuredSpan> spans,
        IEnumerable<Stretch> estimates,
        ConsumptionTimeline timeline
    )
    {
        if (spans.Find(span => span.Problem is not null) is { Problem: var problem })
        {
            return new MeasuredMonth(
                month with
                {
                    Problem = problem,
                },
                Fingerprint.Compute($"{month.Days} {problem}"),
                WholeCurve: false
            );
        }

        // A peak belongs to the month of its reading. Only a month with none borrows that of a reading that spans it.
        var peak = timeline
            .Readings.Where(mark => month.Days.Contains(mark.Day))
            .Select(mark => mark.PeakKw)
            .Concat(spans.Where(span => span.Shape is not null).Select(span => span.PeakKw))
            .Max()
            ?? spans.Max(span => span.PeakKw);
        month = month with
        {
            Stretches = [.. Joined(spans).Concat(estimates).OrderBy(stretch => stretch.Days.From)],
            Readings =
            [
                .. timeline
                    .Readings.Where(mark =>
                        !mark.WithCurve && mark.Day >= month.Days.From.PlusDays(-1) && mark.Day <= month.Days.To
                    )
                    .Select(mark => new ShownReading(
                        mark.Day,
                        mark.Quality,
                        mark.Registers.Active is { } bands ? [bands.F1, bands.F2, bands.F3] : [mark.Sum],
                        mark.Registers.Ka
                    )),
            ],
            PeakKw = peak,
            Reactive = spans.Exists(span => span.Varh is not null)
                ? spans.Aggregate(default(Energy), (sum, span) => sum + (span.Varh ?? default))
                : null,
        };
        var figures = month
            .Stretches.Select(stretch => $"{stretch.Days} {stretch.Wh} {stretch.Quality}")
            .Concat(spans.Select(span => span.Shape));
        return new MeasuredMonth(
            month,
            Fingerprint.Compute($"{string.Join(' ', figures)} {peak?.Plain()} {month.Reactive}"),
            spans.Count(span => span.Shape is not null) == month.Days.Count
        );
    }

    /// <summary>Consecutive days of a curve make one stretch.</summary>
    private static List<Stretch> Joined(List<MeasuredSpan> spans)
    {
        List<Stretch> stretches = [];
        foreach (var span in spans)
        {
            if (
                span.Shape is not null
                && stretches is [.., var last]
                && (last.Basis, last.Quality, last.Days.To.PlusDays(1)) == (span.Basis, span.Quality, span.Days.From)
            )
            {
                stretches[^1] = last with
                {
                    Days = last.Days with { To = span.Days.To },
                    Wh = last.Wh + span.Wh,
                    Sources = [.. last.Sources.Concat(span.Sources).DistinctBy(FileOf)],
                };
            }
            else
            {
                stretches.Add(new Stretch(span.Days, span.Wh, span.Quality, span.Basis, span.Sources));
            }
        }

        return stretches;

        static string FileOf(string source) => source.Split('#')[0];
    }
}
