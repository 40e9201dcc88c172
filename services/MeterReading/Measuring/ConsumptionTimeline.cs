using Billing.Inputs;
using Billing.MeterReading.Meters;
using Billing.Pricing;

namespace Billing.MeterReading.Measuring;

/// <summary>
/// Lays a POD's data over the calendar, so that no day is counted twice. Actual data goes down first, then
/// self-readings, then the distributor's estimates; within each, curves go first, then registers, then quantities. Each
/// layer only fills the days left open.
/// </summary>
internal sealed class ConsumptionTimeline
{
    private readonly List<MeasuredSpan> _spans = [];

    public ConsumptionTimeline(Meter meter)
    {
        var curves = meter
            .CurveDays.Select(day => new MeasuredSpan(
                new DayRange(day.Day, day.Day),
                day.Wh,
                day.Quality,
                "the load curve",
                [day.Source]
            )
            {
                Varh = day.Varh,
                PeakKw = day.PeakKw,
                Shape = day.Shape,
            })
            .ToList();
        var quantities = Quantities(meter, history: false).ToList();
        var byMeter = ReadingSelector.SelectByMeter(
            meter,
            [.. curves.Concat(quantities).Where(span => span.Quality == Quality.Actual).Select(span => span.Days)]
        );
        Readings = [.. byMeter.SelectMany(marks => marks)];

        // A curve has each day once, so its actual days cannot overlap anything yet.
        _spans.AddRange(curves.Where(span => span.Quality == Quality.Actual));
        foreach (
            var span in curves
                .Where(span => span.Quality != Quality.Actual)
                .Concat(RegisterSpans.Build(meter, byMeter))
                .Concat(quantities)
                .OrderByDescending(span => span.Quality)
        )
        {
            Lay(span);
        }

        _spans.Sort((a, b) => a.Days.From.CompareTo(b.Days.From));
    }

    /// <summary>The readings that count.</summary>
    public IReadOnlyList<RegisterSnapshot> Readings { get; }

    public LocalDate? LastDay => _spans.Count > 0 ? _spans[^1].Days.To : null;

    /// <summary>The winning quantities, newest first.</summary>
    public static IEnumerable<MeasuredSpan> Quantities(Meter meter, bool history) =>
        meter
            .Periods.Where(period => period.Value.History == history)
            .GroupBy(period => period.Value.Day)
            .Select(DatumVersions.PickWinner)
            .OfType<Sourced<PeriodConsumption>>()
            .OrderByDescending(period => period.Value.Stamp, Stamp.Order)
            .ThenBy(period => period.Value.Day)
            .Select(period => new MeasuredSpan(
                new DayRange(period.Value.From, period.Value.Day),
                period.Value.Wh,
                period.Value.Quality,
                "the distributor's quantity",
                [period.Source]
            )
            {
                PeakKw = period.Value.PeakKw,
            });

    /// <summary>The days of <paramref name="days"/> that none of <paramref name="spans"/> covers.</summary>
    public static List<DayRange> Gaps(DayRange days, IEnumerable<MeasuredSpan> spans)
    {
        var (gaps, next) = (new List<DayRange>(), days.From);
        foreach (
            var taken in spans
                .Select(span => span.Days)
                .OrderBy(taken => taken.From)
                .Append(new DayRange(days.To.PlusDays(1), days.To.PlusDays(1)))
        )
        {
            if (taken.From > next)
            {
                gaps.Add(new DayRange(next, taken.From.PlusDays(-1)));
            }

            next = taken.To.PlusDays(1);
        }

        return gaps;
    }

    /// <summary>
    /// The spans that touch these days, each cut to them. Energy between two readings is spread by days.
    /// </summary>
    public List<MeasuredSpan> SpansOver(DayRange days) =>
        _spans
            .FindAll(span => span.Days.Overlap(days) is not null)
            .ConvertAll(span =>
                span.Days.Overlap(days) is { } shared && shared != span.Days
                    ? span with
                    {
                        Days = shared,
                        Wh = Apportion.ByDays(span.Wh, span.Days, shared),
                        Varh = span.Varh is { } varh ? Apportion.ByDays(varh, span.Days, shared) : null,
                        Basis = $"{shared.Count} of {span.Days.Count} days of {span.Basis}",
                    }
                    : span
            );

    private void Lay(MeasuredSpan span)
    {
        var laid = SpansOver(span.Days);
        if (laid.Count == 0)
        {
            _spans.Add(span);
            return;
        }

        var gaps = Gaps(span.Days, laid);
        var known = laid.Aggregate(default(Energy), (sum, each) => sum + each.Wh);
        var surplus = span.Wh.Total - known.Total;
        var mismatch = span.Problem
            ?? (
                surplus < -span.ToleranceWh || (gaps.Count == 0 && surplus > span.ToleranceWh)
                    ? $"for {span.Days} {laid[0].Basis} gives {Round.Kwh(known.Total).Plain()} kWh, but {span.Basis} give {Round.Kwh(span.Wh.Total).Plain()}"
                    : null
            );
        if (gaps.Count == 0)
        {
            Confirm(span, mismatch);
            return;
        }

        // The open days get what is left, so that the days together still add up to the registers.
        var (rest, open, done) = (Rest(span.Wh, known), gaps.Sum(gap => gap.Count), 0);
        var restVarh = span.Varh is { } varh
            ? Rest(varh, laid.Aggregate(default(Energy), (sum, each) => sum + (each.Varh ?? default)))
            : (Energy?)null;
        foreach (var gap in gaps)
        {
            _spans.Add(
                span with
                {
                    Days = gap,
                    Wh = Share(rest),
                    Varh = restVarh is { } some ? Share(some) : null,
                    Basis = $"{span.Basis}, less {laid[0].Basis}",
                    Problem = mismatch,
                }
            );
            done += gap.Count;

            Energy Share(Energy whole) =>
                Apportion.Scale(whole, done + gap.Count, open) - Apportion.Scale(whole, done, open);
        }
    }

    /// <summary>
    /// Registers over days that a curve already covers add no energy. They may still fault it, or bring the reactive
    /// energy that it lacks.
    /// </summary>
    private void Confirm(MeasuredSpan registers, string? mismatch)
    {
        for (var n = 0; n < _spans.Count; n++)
        {
            if (_spans[n] is { Shape: not null } day && registers.Days.Contains(day.Days.From))
            {
                _spans[n] = day with
                {
                    Problem = registers.ChecksCurve && registers.Quality == Quality.Actual ? mismatch : day.Problem,
                    Varh = day.Varh
                        ?? (registers.Varh is { } varh ? Apportion.ByDays(varh, registers.Days, day.Days) : null),
                };
            }
        }
    }

    /// <summary>
    /// Where the bands cannot be subtracted one by one, the total that is left is split as the whole is.
    /// </summary>
    private static Energy Rest(Energy whole, Energy known)
    {
        var (rest, total) = (whole - known, Math.Max(0, whole.Total - known.Total));
        if (rest is { F1: >= 0, F2: >= 0, F3: >= 0, Unbanded: >= 0 })
        {
            return rest;
        }

        if (total == 0 || whole.Unbanded != 0)
        {
            return new Energy(0, 0, 0, total);
        }

        var (f1, upToF2) = (
            Apportion.Scale(whole, total, whole.Total).F1,
            Apportion.Scale(new Energy(whole.F1 + whole.F2, 0, 0), total, whole.Total).F1
        );
        return new Energy(f1, upToF2 - f1, total - upToF2);
    }
}
