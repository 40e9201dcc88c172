using Billing.Inputs;
using Billing.MeterReading.Meters;

namespace Billing.MeterReading.Measuring;

/// <summary>
/// Turns the reconstructions on which the office has answered into spans. Reconstructed registers that replace the
/// measure are not here: they are versions of their day's reading.
/// </summary>
internal static class ReconstructionSpans
{
    public const string Basis = "the distributor's reconstruction";

    /// <summary>Whether it is a reconstruction that may be billed: it is validated, and was not cancelled.</summary>
    /// <param name="versions">Those of its day.</param>
    public static bool Stands<T>(T datum, IEnumerable<Sourced<T>> versions)
        where T : MeterDatum =>
        datum is { Reconstruction: not null, Validated: true } && !DatumVersions.IsCancelled(datum, versions);

    /// <summary>
    /// The oldest comes first, so that a newer one takes the days that they share. One that a later actual version of
    /// the same quantity or day has followed is left out.
    /// </summary>
    public static List<MeasuredSpan> BuildReplacements(Meter meter)
    {
        var periods = FindAnswered(meter, meter.Periods, ReconstructionUse.Replaces)
            .Where(period => !IsFollowed(period.Value))
            .Select(period => (period.Value.Stamp, Span: QuantitySpans.ToSpan(period)));
        var days = FindAnsweredDays(meter, ReconstructionUse.Replaces)
            .Where(day =>
                !meter.CurveDays.Any(other => other.Day == day.Day && Follows(other.Quality, other.Stamp, day.Stamp))
            )
            .Select(day => (day.Stamp, Span: MeasuredSpan.FromCurveDay(day)));
        return [.. periods.Concat(days).OrderBy(found => found.Stamp, Stamp.Order).Select(found => found.Span)];

        bool IsFollowed(PeriodConsumption period)
        {
            var measured = meter.FindVersions(period).Where(other => other.Value.Reconstruction is null);
            return DatumVersions.PickWinner(measured) is { Value: var winner }
                && Follows(winner.Quality, winner.Stamp, period.Stamp);
        }
    }

    public static List<MeasuredSpan> BuildAdditions(Meter meter, List<ReadingSeries> series)
    {
        var registers = FindAnswered(meter, meter.Readings, ReconstructionUse.Adds)
            .Select(RegisterSnapshot.FromReading)
            .ToDictionary(reading => reading.Day);
        return
        [
            .. FindAnswered(meter, meter.Periods, ReconstructionUse.Adds).Select(QuantitySpans.ToSpan),
            .. FindAnsweredDays(meter, ReconstructionUse.Adds).Select(MeasuredSpan.FromCurveDay),
            .. series.SelectMany(one => BuildExcesses(one, registers)),
        ];
    }

    private static bool Follows(Quality quality, Stamp stamp, Stamp reconstruction) =>
        quality == Quality.Actual && Stamp.Order.Compare(stamp, reconstruction) > 0;

    /// <summary>For each day, the latest reconstruction that has this answer and was not cancelled.</summary>
    private static IEnumerable<Sourced<T>> FindAnswered<T>(
        Meter meter,
        IEnumerable<Sourced<T>> versions,
        ReconstructionUse use
    )
        where T : MeterDatum
    {
        if (meter.Answers.Count == 0)
        {
            return [];
        }

        return versions
            .Where(version => version.Value.Cancels || IsAnswered(version.Value))
            .GroupBy(version => version.Value.Day)
            .Select(DatumVersions.PickWinner)
            .OfType<Sourced<T>>();

        bool IsAnswered(T datum) => datum.Reconstruction is not null && meter.FindAnswer(datum.Stamp)?.Answer == use;
    }

    private static IEnumerable<CurveDayTotal> FindAnsweredDays(Meter meter, ReconstructionUse use) =>
        meter
            .ReconstructedDays.Where(day => meter.FindAnswer(day.Stamp)?.Answer == use)
            .OrderByDescending(day => day.Stamp, Stamp.Order)
            .ThenBy(day => day.Shape, StringComparer.Ordinal)
            .DistinctBy(day => day.Day)
            .OrderBy(day => day.Day);

    /// <summary>
    /// Reconstructed registers add what they have gained on the meter's own since its previous reading. The meter's
    /// own stay, and the next days start from them.
    /// </summary>
    private static IEnumerable<MeasuredSpan> BuildExcesses(
        ReadingSeries series,
        Dictionary<LocalDate, RegisterSnapshot> reconstructed
    )
    {
        Energy added = default;
        for (var index = 0; index < series.Readings.Count - 1 && reconstructed.Count > 0; index++)
        {
            var pair = new ReadingPair(series, index);
            if (reconstructed.GetValueOrDefault(pair.To.Day) is not { } reading)
            {
                added = default;
                continue;
            }

            var days = pair.From.DaysUntil(pair.To);
            var subtraction = new RegisterSubtraction(days, findDigits: () => null, problem: null);
            var excess = subtraction.SubtractActive(pair.To, reading, pair.FindMultiplier(registers => registers.Ka));
            if (subtraction.Problem is null)
            {
                var wh = EnergyRemainder.Calculate(excess, added);
                added += wh;
                yield return new MeasuredSpan(days, wh, reading.Quality, Basis, [reading.Source]);
            }
        }
    }
}
