using Billing.MeterReading.Meters;
using Billing.Pricing;

namespace Billing.MeterReading.Measuring;

/// <summary>
/// Lays a POD's data over the calendar, so that no day is counted twice. Actual data goes down first, then
/// self-readings, then the distributor's estimates; within each, curves go first, then registers, then quantities.
/// Each layer only fills the days left open.
/// </summary>
internal sealed class ConsumptionTimeline
{
    private readonly List<MeasuredSpan> _spans = [];

    public ConsumptionTimeline(Meter meter)
    {
        var curveDays = meter.CurveDays.Select(MeasuredSpan.FromCurveDay).ToList();
        var quantities = QuantitySpans.BuildBillable(meter).ToList();

        var measuredDays = curveDays.Concat(quantities).Where(IsActual).Select(span => span.Days).ToList();
        var readingsByMeter = ReadingSelector.SelectByMeter(meter, measuredDays);
        var registers = RegisterSpans.Build(meter, readingsByMeter);
        Readings = [.. readingsByMeter.SelectMany(readings => readings)];

        // A curve has each day once, so its actual days cannot overlap anything yet.
        _spans.AddRange(curveDays.Where(IsActual));

        // The sort is stable: within one quality, this order decides.
        var otherLayers = curveDays.Where(span => !IsActual(span)).Concat(registers).Concat(quantities);
        foreach (var span in otherLayers.OrderByDescending(span => span.Quality))
        {
            Lay(span);
        }

        _spans.Sort((a, b) => a.Days.From.CompareTo(b.Days.From));
    }

    /// <summary>The readings that count.</summary>
    public IReadOnlyList<RegisterSnapshot> Readings { get; }

    /// <summary>The last day that any data covers.</summary>
    public LocalDate? LastDay => _spans.Count > 0 ? _spans[^1].Days.To : null;

    /// <summary>
    /// The spans that touch these days, each cut to them. Energy between two readings is spread by days.
    /// </summary>
    public List<MeasuredSpan> SpansOver(DayRange days)
    {
        List<MeasuredSpan> spans = [];
        foreach (var span in _spans)
        {
            if (span.Days.Overlap(days) is { } shared)
            {
                spans.Add(span.CutTo(shared));
            }
        }

        return spans;
    }

    private static bool IsActual(MeasuredSpan span) => span.Quality == Quality.Actual;

    private void Lay(MeasuredSpan span)
    {
        var laid = SpansOver(span.Days);
        if (laid.Count == 0)
        {
            _spans.Add(span);
            return;
        }

        var gaps = laid.FindGapsIn(span.Days);
        var problem = span.Problem ?? FindMismatch(span, laid, gaps);
        if (gaps.Count == 0)
        {
            CheckCurveDays(span, problem);
        }
        else
        {
            FillGaps(span, laid, gaps, problem);
        }
    }

    /// <summary>
    /// A span may not have less energy than is already laid on its days. It may have more only if there are open days
    /// to take it.
    /// </summary>
    private static string? FindMismatch(MeasuredSpan span, List<MeasuredSpan> laid, List<DayRange> gaps)
    {
        var laidWh = laid.SumWh().Total;
        var surplus = span.Wh.Total - laidWh;
        var hasTooLittle = surplus < -span.ToleranceWh;
        var hasTooMuch = gaps.Count == 0 && surplus > span.ToleranceWh;
        if (!hasTooLittle && !hasTooMuch)
        {
            return null;
        }

        var laidKwh = Round.Kwh(laidWh).Plain();
        var spanKwh = Round.Kwh(span.Wh.Total).Plain();
        return $"for {span.Days} {laid[0].Basis} gives {laidKwh} kWh, but {span.Basis} give {spanKwh}";
    }

    /// <summary>The open days get what is left, so that the days together still add up to the registers.</summary>
    private void FillGaps(MeasuredSpan span, List<MeasuredSpan> laid, List<DayRange> gaps, string? problem)
    {
        var whLeft = EnergyRemainder.Calculate(span.Wh, laid.SumWh());
        Energy? varhLeft = span.Varh is { } varh ? EnergyRemainder.Calculate(varh, laid.SumVarh()) : null;
        var openDays = gaps.Sum(gap => gap.Count);
        var filledDays = 0;
        foreach (var gap in gaps)
        {
            var filler = span with
            {
                Days = gap,
                Wh = ShareFor(gap, whLeft),
                Varh = varhLeft is { } left ? ShareFor(gap, left) : null,
                Basis = $"{span.Basis}, less {laid[0].Basis}",
                Problem = problem,
            };
            _spans.Add(filler);
            filledDays += gap.Count;
        }

        // A difference of running totals, so that rounding loses no Wh.
        Energy ShareFor(DayRange gap, Energy whole) =>
            Apportion.Scale(whole, filledDays + gap.Count, openDays) - Apportion.Scale(whole, filledDays, openDays);
    }

    /// <summary>
    /// Registers over days that a curve already covers add no energy. They may still fault it, or bring the reactive
    /// energy that it lacks.
    /// </summary>
    private void CheckCurveDays(MeasuredSpan registers, string? problem)
    {
        var mustAgree = registers.ChecksCurve && IsActual(registers);
        for (var index = 0; index < _spans.Count; index++)
        {
            var day = _spans[index];
            if (day.IsCurveDay && registers.Days.Contains(day.Days.From))
            {
                _spans[index] = day with
                {
                    Problem = mustAgree ? problem : day.Problem,
                    Varh = day.Varh ?? registers.VarhOver(day.Days),
                };
            }
        }
    }
}
