using Billing.Inputs;
using Billing.MeterReading.Meters;
using Billing.MeterReading.Questions;

namespace Billing.MeterReading.Readings;

/// <param name="Counts">
/// Whether consumption is worked out from it. It is not when a better one exists, or when it is out of line with its
/// neighbours.
/// </param>
/// <param name="WhyUnused">Why it does not count. Null if it does.</param>
internal sealed record ReadingView(
    RegisterReading Reading,
    string Source,
    bool Counts,
    string? Reason,
    string? WhyUnused
)
{
    public static ReadingView From(ReadingReceived received, DataVerdicts verdicts)
    {
        var (reading, source) = received.Reading;
        var whyUnused = verdicts.ExplainReading(received.Reading);
        return new ReadingView(reading, source, Counts: whyUnused is null, received.Note, whyUnused);
    }
}

/// <param name="Unused">The quantities, the curves and the registers sent with a curve that are not used.</param>
/// <param name="KeptMonths">Months that an earlier release measured otherwise than today's would.</param>
internal sealed record PodReadings(
    IReadOnlyList<ReadingView> Readings,
    IReadOnlyList<Sourced<PeriodConsumption>> Quantities,
    IReadOnlyList<CurveDayTotal> CurveDays,
    IReadOnlyList<UnusedData> Unused,
    IReadOnlyList<ReconstructionView> Reconstructions,
    IReadOnlyList<KeptMonth> KeptMonths
)
{
    // From the events, since only they have the operators' reasons.
    public static PodReadings FromEvents(Pod pod, IReadOnlyList<IMeterEvent> events, IEnumerable<CurveMonth> curves)
    {
        var meter = events.Aggregate(new Meter(pod.ToString()), (state, happened) => state.Apply(happened));
        var verdicts = new DataVerdicts(meter);
        var readings = events
            .OfType<ReadingReceived>()
            .Distinct()
            .OrderBy(received => received.Reading.Value.Day)
            .Select(received => ReadingView.From(received, verdicts));
        return new PodReadings(
            [.. readings],
            meter.Periods,
            verdicts.Timeline.CurveDays,
            UnusedData.List(meter, curves, verdicts),
            [.. ReconstructionView.ListAll(meter)],
            meter.Kept
        );
    }
}

internal sealed record ConsumptionVersions(IReadOnlyList<MonthConsumption> Versions);

internal sealed record MonthlyConsumption(IReadOnlyList<MonthConsumption> Months);
