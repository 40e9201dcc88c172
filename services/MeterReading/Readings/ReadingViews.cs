using Billing.Inputs;
using Billing.MeterReading.Measuring;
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
    /// <summary>Names this version, to take it back or to confirm it.</summary>
    public required string Id { get; init; }

    /// <summary>Set for a self-reading that does not count until the office confirms it.</summary>
    public SelfReadingQuestion? Question { get; init; }

    /// <summary>Why the office insisted on it.</summary>
    public string? Confirmed { get; init; }

    /// <summary>Why the office took it back.</summary>
    public string? TakenBack { get; init; }

    public static ReadingView From(ReadingReceived received, DataVerdicts verdicts)
    {
        var (reading, source) = received.Reading;
        var whyUnused = verdicts.ExplainReading(received.Reading);
        var id = ReadingIds.Compute(received.Reading);
        return new ReadingView(reading, source, Counts: whyUnused is null, received.Note, whyUnused)
        {
            Id = id,
            Question = verdicts.FindQuestion(id),
            Confirmed = verdicts.Meter.FindConfirmation(id)?.Reason,
            TakenBack = verdicts.Meter.FindTakeBack(received.Reading)?.Reason,
        };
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
            .DistinctBy(received => received.Reading)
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
