using Billing.MeterReading.Meters;
using Billing.Platform.Storage;
using Billing.Pricing;

namespace Billing.MeterReading.Measuring;

/// <param name="Fingerprint">Changes only when the figures do. Rating gets a new version whenever it changes.</param>
/// <param name="CurveParts">The curves that add up to its hours. Empty unless they give all of its energy.</param>
internal sealed record MeasuredMonth(
    MonthConsumption Consumption,
    string Fingerprint,
    IReadOnlyList<CurvePart> CurveParts
)
{
    /// <summary>Whether every day has a curve, which the caller must attach.</summary>
    public bool WholeCurve => CurveParts.Count > 0;
}

/// <summary>Puts together one month's consumption from its measured and its estimated days.</summary>
internal static class MonthBuilder
{
    /// <param name="blank">The month, with its version and its days, but no figures yet.</param>
    /// <param name="estimates">For the days with no span. A month with a problem never asks for them.</param>
    public static MeasuredMonth Build(
        MonthConsumption blank,
        List<MeasuredSpan> spans,
        IEnumerable<Stretch> estimates,
        ConsumptionTimeline timeline
    )
    {
        var additions = timeline.AdditionsOver(blank.Days);
        if (spans.Concat(additions).FirstOrDefault(span => span.Problem is not null)?.Problem is { } problem)
        {
            var fingerprint = Fingerprint.Compute($"{blank.Days} {problem}");
            return new MeasuredMonth(blank with { Problem = problem }, fingerprint, CurveParts: []);
        }

        var readings = timeline.Readings;
        var stretches = JoinCurveDays(spans).Concat(estimates).OrderBy(stretch => stretch.Days.From);
        var month = blank with
        {
            Stretches = [.. stretches.Select(stretch => WithAdditions(stretch, additions))],
            Readings = [.. readings.Where(reading => IsShownFor(blank.Days, reading)).Select(ToShownReading)],
            PeakKw = FindPeakKw(blank.Days, spans, readings),
            Reactive = spans.Exists(span => span.Varh is not null) ? spans.SumVarh() : null,
        };
        List<MeasuredSpan> billed = [.. spans, .. additions];
        var isWholeCurve = spans.Count == month.Days.Count && billed.TrueForAll(span => span.IsCurveDay);
        return new MeasuredMonth(month, ComputeFingerprint(month, billed), isWholeCurve ? ToCurveParts(billed) : []);
    }

    private static List<CurvePart> ToCurveParts(List<MeasuredSpan> curveDays) =>
        curveDays.ConvertAll(day => new CurvePart(day.Days.From, day.Shape ?? ""));

    /// <summary>A stretch gets its days' share of each reconstruction that adds to the measure.</summary>
    private static Stretch WithAdditions(Stretch stretch, List<MeasuredSpan> additions)
    {
        var touching = additions.FindAll(addition => addition.Days.Overlap(stretch.Days) is not null);
        if (touching.Count == 0)
        {
            return stretch;
        }

        var shares = touching.Select(addition => Apportion.ByDays(addition.Wh, addition.Days, stretch.Days));
        var added = shares.Aggregate((sum, share) => sum + share);
        return stretch with
        {
            Wh = stretch.Wh + added,
            Basis = $"{stretch.Basis}, plus {Round.Kwh(added.Total).Plain()} kWh that the distributor reconstructed",
            Sources =
            [
                .. stretch.Sources,
                .. touching.SelectMany(addition => addition.Sources).DistinctBy(WithoutLine),
            ],
        };
    }

    /// <summary>Consecutive days of a curve make one stretch, which names each of their files once.</summary>
    private static List<Stretch> JoinCurveDays(List<MeasuredSpan> spans)
    {
        List<Stretch> stretches = [];
        foreach (var span in spans)
        {
            if (span.IsCurveDay && stretches is [.., var last] && Continues(last, span))
            {
                stretches[^1] = last with
                {
                    Days = last.Days with { To = span.Days.To },
                    Wh = last.Wh + span.Wh,
                    Sources = [.. last.Sources.Concat(span.Sources).DistinctBy(WithoutLine)],
                };
            }
            else
            {
                stretches.Add(span.ToStretch());
            }
        }

        return stretches;
    }

    private static string WithoutLine(string source) => source.Split('#')[0];

    private static bool Continues(Stretch stretch, MeasuredSpan span) =>
        span.Basis == stretch.Basis && span.Quality == stretch.Quality && span.Days.From == stretch.Days.To.PlusDays(1);

    /// <summary>A month shows its own readings and the one that opens it, but not those sent with a curve.</summary>
    private static bool IsShownFor(DayRange days, RegisterSnapshot reading) =>
        !reading.WithCurve && reading.Day >= days.From.PlusDays(-1) && reading.Day <= days.To;

    private static ShownReading ToShownReading(RegisterSnapshot reading) =>
        new(
            reading.Day,
            reading.Quality,
            reading.Registers.Active is { } bands ? [bands.F1, bands.F2, bands.F3] : [reading.Sum],
            reading.Registers.Ka
        );

    /// <summary>
    /// A peak belongs to the month of its reading. Only a month with none borrows that of a reading that spans it.
    /// </summary>
    private static decimal? FindPeakKw(
        DayRange days,
        List<MeasuredSpan> spans,
        IReadOnlyList<RegisterSnapshot> readings
    )
    {
        var readingPeaks = readings.Where(reading => days.Contains(reading.Day)).Select(reading => reading.PeakKw);
        var curvePeaks = spans.Where(span => span.IsCurveDay).Select(span => span.PeakKw);
        return readingPeaks.Concat(curvePeaks).Max() ?? spans.Max(span => span.PeakKw);
    }

    /// <summary>Fingerprints are stored: any change to this text gives every month a new version.</summary>
    private static string ComputeFingerprint(MonthConsumption month, List<MeasuredSpan> spans)
    {
        var stretches = month.Stretches.Select(stretch => $"{stretch.Days} {stretch.Wh} {stretch.Quality}");
        var shapes = spans.Select(span => span.Shape);
        var figures = string.Join(' ', stretches.Concat(shapes));
        return Fingerprint.Compute($"{figures} {month.PeakKw?.Plain()} {month.Reactive}");
    }
}
