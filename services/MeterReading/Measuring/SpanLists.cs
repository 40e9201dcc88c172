namespace Billing.MeterReading.Measuring;

/// <summary>Sums and gaps of spans that do not overlap one another.</summary>
internal static class SpanLists
{
    public static Energy SumWh(this List<MeasuredSpan> spans) =>
        spans.Aggregate(default(Energy), (sum, span) => sum + span.Wh);

    /// <summary>A span with no reactive energy counts as zero.</summary>
    public static Energy SumVarh(this List<MeasuredSpan> spans) =>
        spans.Aggregate(default(Energy), (sum, span) => sum + (span.Varh ?? default));

    /// <summary>The days of <paramref name="days"/> that no span covers. Every span must touch those days.</summary>
    public static List<DayRange> FindGapsIn(this List<MeasuredSpan> spans, DayRange days)
    {
        List<DayRange> gaps = [];
        var firstOpenDay = days.From;
        foreach (var covered in spans.Select(span => span.Days).OrderBy(covered => covered.From))
        {
            if (covered.From > firstOpenDay)
            {
                gaps.Add(new DayRange(firstOpenDay, covered.From.PlusDays(-1)));
            }

            firstOpenDay = covered.To.PlusDays(1);
        }

        if (firstOpenDay <= days.To)
        {
            gaps.Add(new DayRange(firstOpenDay, days.To));
        }

        return gaps;
    }
}
