using Billing.Inputs;
using Billing.MeterReading.Measuring;
using Billing.MeterReading.Meters;
using Billing.Pricing;
using NodaTime.Text;

namespace Billing.MeterReading.Questions;

/// <summary>All that one flow reconstructs for a POD. The office answers on it as a whole.</summary>
/// <param name="Id">From the timestamp and the number in the flow's name.</param>
/// <param name="Kwh">The energy of its quantities and curves. Null if it has only registers.</param>
/// <param name="Answer">Null until the office has answered.</param>
/// <param name="Reason">Why the office answered so.</param>
internal sealed record ReconstructionView(
    string Id,
    ReconstructionCause Cause,
    DayRange Days,
    decimal? Kwh,
    string Source,
    ReconstructionUse? Answer,
    string? Reason
)
{
    private static readonly LocalDateTimePattern Timestamp = LocalDateTimePattern.CreateWithInvariantCulture(
        "uuuuMMddHHmmss"
    );

    internal Stamp Stamp { get; private init; }

    /// <summary>Those that were not cancelled, oldest first.</summary>
    public static IEnumerable<ReconstructionView> ListAll(Meter meter) =>
        FindParts(meter)
            .GroupBy(part => part.Stamp)
            .OrderBy(flow => flow.Key, Stamp.Order)
            .Select(flow => FromParts([.. flow.OrderBy(part => part.Days.From)], meter.FindAnswer(flow.Key)));

    private static ReconstructionView FromParts(List<Part> parts, ReconstructionAnswered? answered)
    {
        var first = parts[0];
        var id = $"{Timestamp.Format(first.Stamp.At)}-{first.Stamp.Sequence}";
        var days = new DayRange(first.Days.From, parts.Max(part => part.Days.To));
        decimal? kwh = parts.Exists(part => part.Wh is not null) ? Round.Kwh(parts.Sum(part => part.Wh ?? 0)) : null;
        return new ReconstructionView(id, first.Cause, days, kwh, first.Source, answered?.Answer, answered?.Reason)
        {
            Stamp = first.Stamp,
        };
    }

    private static IEnumerable<Part> FindParts(Meter meter)
    {
        foreach (var (reading, source) in meter.Readings)
        {
            if (
                reading.Reconstruction is { } cause
                && ReconstructionSpans.Stands(reading, meter.FindVersions(reading.Day, reading.Kind))
            )
            {
                yield return new Part(reading.Stamp, cause, new DayRange(reading.Day, reading.Day), Wh: null, source);
            }
        }

        foreach (var (period, source) in meter.Periods)
        {
            if (period.Reconstruction is { } cause && ReconstructionSpans.Stands(period, meter.FindVersions(period)))
            {
                yield return new Part(
                    period.Stamp,
                    cause,
                    new DayRange(period.From, period.Day),
                    period.Wh.Total,
                    source
                );
            }
        }

        foreach (var day in meter.ReconstructedDays)
        {
            if (day.Reconstruction is { } cause)
            {
                yield return new Part(day.Stamp, cause, new DayRange(day.Day, day.Day), day.Wh.Total, day.Source);
            }
        }
    }

    private sealed record Part(Stamp Stamp, ReconstructionCause Cause, DayRange Days, long? Wh, string Source);
}
