using Billing.Inputs;
using Billing.MeterReading.Measuring;
using Billing.MeterReading.Meters;

namespace Billing.MeterReading.Readings;

/// <param name="Counts">
/// Whether consumption is worked out from it. It is not when a better one exists, or when it is out of line with its
/// neighbours.
/// </param>
internal sealed record ReadingView(RegisterReading Reading, string Source, bool Counts, string? Reason)
{
    public static ReadingView From(ReadingReceived received, ConsumptionTimeline timeline)
    {
        var (reading, source) = received.Reading;
        return new ReadingView(reading, source, Counts: timeline.Readings.Any(IsThisReading), received.Note);

        bool IsThisReading(RegisterSnapshot counted) =>
            counted.Day == reading.Day
            && counted.Kind == reading.Kind
            && counted.Stamp == reading.Stamp
            && counted.Source == source;
    }
}

internal sealed record PodReadings(
    IReadOnlyList<ReadingView> Readings,
    IReadOnlyList<Sourced<PeriodConsumption>> Quantities,
    IReadOnlyList<CurveDayTotal> CurveDays
)
{
    // From the events, since only they have the operators' reasons.
    public static PodReadings FromEvents(Pod pod, IReadOnlyList<IMeterEvent> events)
    {
        var meter = events.Aggregate(new Meter(pod.ToString()), (state, happened) => state.Apply(happened));
        var timeline = new ConsumptionTimeline(meter);
        var readings = events
            .OfType<ReadingReceived>()
            .OrderBy(received => received.Reading.Value.Day)
            .Select(received => ReadingView.From(received, timeline));
        return new PodReadings([.. readings], meter.Periods, meter.CurveDays);
    }
}

internal sealed record ConsumptionVersions(IReadOnlyList<MonthConsumption> Versions);

internal sealed record MonthlyConsumption(IReadOnlyList<MonthConsumption> Months);
