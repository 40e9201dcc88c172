using Billing.Inputs;
using Billing.MeterReading.Meters;

namespace Billing.MeterReading.Measuring;

/// <summary>A meter's registers at the end of a day.</summary>
/// <param name="WithCurve">Whether they came in a block with that day's curve.</param>
internal sealed record RegisterSnapshot(
    LocalDate Day,
    ReadingKind Kind,
    Quality Quality,
    Stamp Stamp,
    Registers Registers,
    decimal? PeakKw,
    string Source,
    bool WithCurve = false
)
{
    public decimal Sum => Registers.Active is { } bands ? bands.F1 + bands.F2 + bands.F3 : Registers.Total ?? 0;
}

/// <summary>Picks the readings that count.</summary>
internal static class ReadingSelector
{
    /// <summary>One list for each physical meter, in date order: registers are never subtracted across two.</summary>
    /// <param name="measured">Days whose energy is known from actual data other than registers.</param>
    public static List<List<RegisterSnapshot>> SelectByMeter(Meter meter, List<DayRange> measured)
    {
        List<List<RegisterSnapshot>> meters =
        [
            [],
        ];
        foreach (var mark in Winners(meter))
        {
            if (mark.Kind == ReadingKind.Installation || meters[^1] is [.., { Kind: ReadingKind.Removal }])
            {
                meters.Add([]);
            }

            meters[^1].Add(mark);
        }

        return meters.ConvertAll(marks => WithBands(Believable(marks, measured)));
    }

    private static IEnumerable<RegisterSnapshot> Winners(Meter meter)
    {
        var read = meter
            .Readings.GroupBy(reading => (reading.Value.Day, reading.Value.Kind))
            .Select(DatumVersions.PickWinner)
            .OfType<Sourced<RegisterReading>>()
            .Select(each => new RegisterSnapshot(
                each.Value.Day,
                each.Value.Kind,
                each.Value.Quality,
                each.Value.Stamp,
                each.Value.Registers!,
                each.Value.PeakKw,
                each.Source
            ));
        var withCurves = meter
            .CurveDays.Where(day => day.Registers is not null)
            .Select(day => new RegisterSnapshot(
                day.Day,
                ReadingKind.Ordinary,
                day.Quality,
                day.Stamp,
                day.Registers!,
                null,
                day.Source,
                WithCurve: true
            ));

        // On the day of a meter change, an ordinary reading could be of either meter.
        return read.Concat(withCurves)
            .GroupBy(mark => mark.Day)
            .OrderBy(day => day.Key)
            .SelectMany(day =>
                day.Any(mark => mark.Kind != ReadingKind.Ordinary)
                    ? day.Where(mark => mark.Kind != ReadingKind.Ordinary).OrderBy(mark => mark.Kind)
                    : day.OrderBy(mark => mark.Quality).ThenBy(mark => mark.Stamp, Stamp.Order).TakeLast(1)
            );
    }

    /// <summary>
    /// A distributor's estimate gives way once there are real readings on both sides of it. It also does, as does a
    /// self-reading, when it is out of line with better readings: a customer's slip must not hold a bill. And both do
    /// when actual data covers every day since the reading before: the next days would otherwise start from another
    /// figure than the one that was billed.
    /// </summary>
    private static List<RegisterSnapshot> Believable(List<RegisterSnapshot> marks, List<DayRange> measured)
    {
        foreach (var quality in new[] { Quality.SelfRead, Quality.Estimated })
        {
            List<RegisterSnapshot> kept = [];
            foreach (var mark in marks)
            {
                if (
                    mark.Quality != quality
                    || mark.Kind != ReadingKind.Ordinary
                    || Fits(
                        mark,
                        kept.FindLast(other => other.Quality >= quality),
                        marks.Find(other => other.Day > mark.Day && other.Quality > quality)
                    )
                )
                {
                    kept.Add(mark);
                }
            }

            marks = kept;
        }

        return marks;

        bool Fits(RegisterSnapshot mark, RegisterSnapshot? before, RegisterSnapshot? after) =>
            !Falls(before, mark)
            && !Falls(mark, after)
            && (
                before is null
                || !(
                    (mark.Quality == Quality.Estimated && after is not null)
                    || IsMeasured(new DayRange(before.Day.PlusDays(1), mark.Day))
                )
            );

        bool IsMeasured(DayRange days) => days.EachDay().All(day => measured.Exists(known => known.Contains(day)));
    }

    private static bool Falls(RegisterSnapshot? from, RegisterSnapshot? to) =>
        from is not null
        && to is not null
        && (from.Registers.Active, to.Registers.Active) switch
        {
            ({ } a, { } b) => b.F1 < a.F1 || b.F2 < a.F2 || b.F3 < a.F3,
            _ => to.Sum < from.Sum,
        };

    /// <summary>One number, between two readings by band, is split as they are.</summary>
    private static List<RegisterSnapshot> WithBands(List<RegisterSnapshot> marks) =>
        marks.ConvertAll(mark =>
        {
            if (
                mark.Registers.Active is not null
                || marks.FindLast(other => other.Day < mark.Day && other.Registers.Active is not null)
                    is not { Registers.Active: { } a } before
                || marks.Find(other => other.Day > mark.Day && other.Registers.Active is not null)
                    is not { Registers.Active: { } b } after
                || Falls(before, after)
                || Falls(before, mark)
                || Falls(mark, after)
            )
            {
                return mark;
            }

            var share = after.Sum == before.Sum ? 0 : (mark.Sum - before.Sum) / (after.Sum - before.Sum);
            var (f1, f2) = (Between(a.F1, b.F1), Between(a.F2, b.F2));
            return mark with
            {
                Registers = mark.Registers with
                {
                    Active = new BandRegisters(f1, f2, Math.Clamp(mark.Sum - f1 - f2, a.F3, b.F3)),
                    Total = null,
                },
            };

            decimal Between(decimal from, decimal to) =>
                Math.Clamp(Pricing.Round.To(3, from + ((to - from) * share)), from, to);
        });
}
