using Billing.MeterReading.Meters;

namespace Billing.MeterReading.Measuring;

/// <summary>
/// Lays a POD's data over the calendar, so that no day is counted twice. Actual data goes down first, then
/// self-readings, then the distributor's estimates; within each, curves go first, then registers, then quantities.
/// Each layer only fills the days left open. Reconstructions come last, as the office has answered on them.
/// </summary>
internal sealed class ConsumptionTimeline
{
    private readonly SpanLayers _layers = new();
    private readonly List<MeasuredSpan> _additions;

    public ConsumptionTimeline(Meter meter)
    {
        var quantities = QuantitySpans.BuildBillable(meter).ToList();
        var selector = new ReadingSelector(meter, FindMeasuredDays(meter, quantities));
        var series = selector.Select();
        Readings = [.. series.SelectMany(one => one.Readings)];
        SetAside = selector.SetAside;

        var registers = series.SelectMany(one => RegisterSpans.Build(meter, one)).ToList();
        var scales = new CurveScaleCheck(meter.CurveDays, registers);
        CurveDays = scales.Days;

        // The sort is stable: within one quality, this order decides.
        var layers = scales.BuildSpans().Concat(registers).Concat(quantities);
        foreach (var span in layers.OrderByDescending(span => span.Quality))
        {
            _layers.Lay(span);
        }

        Replacements = ReconstructionSpans.BuildReplacements(meter);
        foreach (var replacement in Replacements)
        {
            _layers.Replace(replacement);
        }

        _additions = ReconstructionSpans.BuildAdditions(meter, series);
    }

    /// <summary>The readings that count.</summary>
    public IReadOnlyList<RegisterSnapshot> Readings { get; }

    /// <summary>The readings that won among their versions, and still do not count.</summary>
    public IReadOnlyList<SetAsideReading> SetAside { get; }

    /// <summary>The days of the curve, multiplied or not as the registers show.</summary>
    public IReadOnlyList<CurveDayTotal> CurveDays { get; }

    /// <summary>The reconstructed quantities and curves that stand in place of the measure.</summary>
    public IReadOnlyList<MeasuredSpan> Replacements { get; }

    /// <summary>The last day that any data covers.</summary>
    public LocalDate? LastDay => _layers.LastDay;

    /// <inheritdoc cref="SpanLayers.SpansOver"/>
    public List<MeasuredSpan> SpansOver(DayRange days) => _layers.SpansOver(days);

    /// <summary>The reconstructions that touch these days and are billed on top of the measure, uncut.</summary>
    public List<MeasuredSpan> AdditionsOver(DayRange days) =>
        _additions.FindAll(addition => addition.Days.Overlap(days) is not null);

    /// <summary>The days whose energy is known from actual data other than registers.</summary>
    private static List<DayRange> FindMeasuredDays(Meter meter, List<MeasuredSpan> quantities) =>
        [
            .. meter
                .CurveDays.Where(day => day.Quality == Quality.Actual)
                .Select(day => new DayRange(day.Day, day.Day)),
            .. quantities.Where(span => span.IsActual).Select(span => span.Days),
        ];
}
