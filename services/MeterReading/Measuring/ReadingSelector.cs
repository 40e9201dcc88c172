using Billing.Inputs;
using Billing.MeterReading.Meters;

namespace Billing.MeterReading.Measuring;

/// <summary>
/// Readings that may be subtracted from one another, in date order: they are of one physical meter, and every day
/// between them is ours.
/// </summary>
/// <param name="OfSameMeter">All the readings of that meter, which share its multipliers.</param>
internal sealed record ReadingSeries(List<RegisterSnapshot> Readings, List<RegisterSnapshot> OfSameMeter);

internal sealed record SetAsideReading(RegisterSnapshot Reading, string Why)
{
    /// <summary>Set for a self-reading that would count if the office confirmed it.</summary>
    public SelfReadingQuestion? Question { get; init; }

    /// <summary>Better data has come for its days, so its question needs no answer.</summary>
    public bool IsOvertaken { get; init; }
}

/// <summary>Picks, from every version of every reading of a POD, the readings that count.</summary>
/// <param name="measuredDays">Days whose energy is known from actual data other than registers.</param>
internal sealed class ReadingSelector(Meter meter, List<DayRange> measuredDays)
{
    private const string OfEitherMeter = "on the day of a meter change, it could be of either meter";

    private readonly SuppliedDays _supplied = new(meter.Supplies);

    public List<SetAsideReading> SetAside { get; } = [];

    /// <summary>A self-reading that is questioned displaces no other version of its day.</summary>
    public List<ReadingSeries> Select()
    {
        var series = SelectAmongWinners();
        var displacing = SetAside.FindAll(aside =>
            aside.Question is not null && meter.FindVersions(aside.Reading.Day, aside.Reading.Kind).Skip(1).Any()
        );
        if (displacing.Count == 0)
        {
            return series;
        }

        var others = meter.Readings.Where(version =>
            displacing.TrueForAll(aside => aside.Reading.Received != version.Value)
        );
        var without = new ReadingSelector(meter with { Readings = [.. others] }, measuredDays);
        series = without.Select();
        SetAside.Clear();
        SetAside.AddRange([.. displacing, .. without.SetAside]);
        return series;
    }

    private List<ReadingSeries> SelectAmongWinners()
    {
        var plausibility = new ReadingPlausibility(measuredDays, new SelfReadingCheck(meter), SetAside);
        List<ReadingSeries> series = [];
        foreach (var ofMeter in SplitWhere(PickForEachDay().Select(MarkBorder), IsAnotherMeter))
        {
            foreach (var readings in SplitWhere(ofMeter, EncloseOthersDays))
            {
                var believable = plausibility.KeepBelievable(readings);
                series.Add(new ReadingSeries(BandInterpolation.SplitTotals(believable), ofMeter));
            }
        }

        return series;
    }

    private static bool IsAnotherMeter(RegisterSnapshot earlier, RegisterSnapshot later) =>
        earlier.Kind == ReadingKind.Removal || later.Kind == ReadingKind.Installation;

    private static List<List<RegisterSnapshot>> SplitWhere(
        IEnumerable<RegisterSnapshot> readings,
        Func<RegisterSnapshot, RegisterSnapshot, bool> areApart
    )
    {
        List<List<RegisterSnapshot>> runs = [];
        foreach (var reading in readings)
        {
            if (runs is not [.., [.., var previous]] || areApart(previous, reading))
            {
                runs.Add([]);
            }

            runs[^1].Add(reading);
        }

        return runs;
    }

    /// <summary>It stands at the end of the eve, and nothing before it is subtracted from it.</summary>
    private static RegisterSnapshot ToOpening(RegisterSnapshot activation) =>
        activation with
        {
            Day = activation.Day.PlusDays(-1),
            Kind = ReadingKind.Installation,
        };

    private bool EncloseOthersDays(RegisterSnapshot earlier, RegisterSnapshot later) =>
        !_supplied.IncludeAll(earlier.DaysUntil(later));

    private RegisterSnapshot MarkBorder(RegisterSnapshot reading) =>
        reading.Quality == Quality.Estimated && _supplied.IsBorder(reading.Day)
            ? reading with
            {
                IsEstimatedBorder = true,
            }
            : reading;

    private IEnumerable<RegisterSnapshot> PickForEachDay()
    {
        var winners = WinningReadings.Pick(meter);
        var activations = winners.FindAll(reading => IsActivation(reading, winners));
        var others = winners
            .Where(reading => !activations.Contains(reading))
            .Concat(RegistersSentWithCurves())
            .GroupBy(reading => reading.Day)
            .SelectMany(day => PickForDay([.. day]));

        // The sort is stable, so an activation follows whatever else its eve has.
        return others.Concat(activations.Select(ToOpening)).OrderBy(reading => reading.Day);
    }

    /// <summary>
    /// Whether the distributor read it at the start of a supply's first day. That is so at an activation, and wherever
    /// the registers are still at zero, unless the supply has an opening reading on its eve.
    /// </summary>
    private bool IsActivation(RegisterSnapshot reading, List<RegisterSnapshot> winners)
    {
        var supply = meter.Supplies.FirstOrDefault(supply => supply.FirstDay == reading.Day && !supply.Withdrawn);
        var isDistributors = !reading.IsMeterChange && reading.Quality != Quality.SelfRead;
        if (supply is null || !isDistributors)
        {
            return false;
        }

        var eve = reading.Day.PlusDays(-1);
        var followsAnotherHolder = _supplied.IncludeAny(new DayRange(eve, eve));
        var openings = winners.FindAll(other => other.Day == eve && !followsAnotherHolder);
        if (IsOfActivationFlow(reading) || RectifiesActivation(reading))
        {
            return openings.TrueForAll(opening => opening.IsMeterChange);
        }

        if (openings.Count > 0 || winners.Exists(other => other.Day == reading.Day && IsOfActivationFlow(other)))
        {
            return false;
        }

        var startsAtZero = reading.Sum == 0 && !followsAnotherHolder;
        return startsAtZero || (supply.Activation == Activation.NewPoint && !IsDueAtEndOfDay(reading, supply));
    }

    /// <summary>Whether it is all that a day has apart from an activation's flow, and only corrects that.</summary>
    private bool RectifiesActivation(RegisterSnapshot reading)
    {
        var versions = meter.Readings.Select(version => version.Value).Where(version => version.Day == reading.Day);
        return versions.Any(version => version.AtActivation)
            && versions.All(version => version.AtActivation || version.Stamp.Rectification);
    }

    private static bool IsOfActivationFlow(RegisterSnapshot reading) => reading.Received is { AtActivation: true };

    /// <summary>A meter is read at the end of a month's last day, and of a supply's.</summary>
    private static bool IsDueAtEndOfDay(RegisterSnapshot reading, Supply supply) =>
        reading.Day == supply.DaysIn(reading.Day.ToYearMonth())?.To;

    private IEnumerable<RegisterSnapshot> RegistersSentWithCurves()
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
    private IEnumerable<RegisterSnapshot> PickForDay(List<RegisterSnapshot> candidates)
    {
        if (candidates.Count == 1)
        {
            return candidates;
        }

        if (candidates.Exists(reading => reading.IsMeterChange))
        {
            var ordinary = candidates.Where(reading => !reading.IsMeterChange);
            SetAside.AddRange(ordinary.Select(reading => new SetAsideReading(reading, OfEitherMeter)));
            return candidates.Where(reading => reading.IsMeterChange).OrderBy(reading => reading.Kind);
        }

        var ranked = candidates
            .OrderBy(reading => reading.Quality)
            .ThenBy(reading => reading.Stamp, Stamp.Order)
            .ToList();
        SetAside.AddRange(ranked.SkipLast(1).Select(reading => new SetAsideReading(reading, DatumVersions.Superseded)));
        return ranked.TakeLast(1);
    }
}
