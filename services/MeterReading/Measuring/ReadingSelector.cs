using Billing.Inputs;
using Billing.MeterReading.Meters;

namespace Billing.MeterReading.Measuring;

/// <summary>Picks, from every version of every reading of a POD, the readings that count.</summary>
internal static class ReadingSelector
{
    /// <summary>One list for each physical meter, in date order: registers are never subtracted across two.</summary>
    /// <param name="measuredDays">Days whose energy is known from actual data other than registers.</param>
    public static List<List<RegisterSnapshot>> SelectByMeter(Meter meter, List<DayRange> measuredDays)
    {
        var winners = WinningReadings(meter)
            .Concat(RegistersSentWithCurves(meter))
            .GroupBy(reading => reading.Day)
            .OrderBy(day => day.Key)
            .SelectMany(PickForDay);

        return SplitAtMeterChanges(winners)
            .ConvertAll(readings =>
            {
                var believable = ReadingPlausibility.KeepBelievable(readings, measuredDays);
                return BandInterpolation.SplitTotals(believable);
            });
    }

    private static IEnumerable<RegisterSnapshot> WinningReadings(Meter meter)
    {
        foreach (var versions in meter.Readings.GroupBy(reading => (reading.Value.Day, reading.Value.Kind)))
        {
            if (DatumVersions.PickWinner(versions) is not { } winner)
            {
                continue;
            }

            var (reading, source) = winner;
            var registers = reading.Registers ?? throw new InvalidOperationException($"{source} has no registers.");
            yield return new RegisterSnapshot(
                reading.Day,
                reading.Kind,
                reading.Quality,
                reading.Stamp,
                registers,
                reading.PeakKw,
                source
            );
        }
    }

    private static IEnumerable<RegisterSnapshot> RegistersSentWithCurves(Meter meter)
    {
        foreach (var day in meter.CurveDays)
        {
            if (day.Registers is { } registers)
            {
                yield return new RegisterSnapshot(
                    day.Day,
                    ReadingKind.Ordinary,
                    day.Quality,
                    day.Stamp,
                    registers,
                    PeakKw: null,
                    day.Source,
                    WithCurve: true
                );
            }
        }
    }

    /// <summary>A day keeps its removal and its installation if it has any, and otherwise its best reading.</summary>
    private static IEnumerable<RegisterSnapshot> PickForDay(IEnumerable<RegisterSnapshot> candidates)
    {
        // On the day of a meter change, an ordinary reading could be of either meter.
        if (candidates.Any(reading => reading.IsMeterChange))
        {
            return candidates.Where(reading => reading.IsMeterChange).OrderBy(reading => reading.Kind);
        }

        return candidates.OrderBy(reading => reading.Quality).ThenBy(reading => reading.Stamp, Stamp.Order).TakeLast(1);
    }

    private static List<List<RegisterSnapshot>> SplitAtMeterChanges(IEnumerable<RegisterSnapshot> readings)
    {
        List<List<RegisterSnapshot>> meters =
        [
            [],
        ];
        foreach (var reading in readings)
        {
            var followsRemoval = meters[^1] is [.., { Kind: ReadingKind.Removal }];
            if (reading.Kind == ReadingKind.Installation || followsRemoval)
            {
                meters.Add([]);
            }

            meters[^1].Add(reading);
        }

        return meters;
    }
}
