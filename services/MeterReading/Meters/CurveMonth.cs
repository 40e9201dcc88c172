using System.Runtime.InteropServices;
using Billing.Inputs;
using Billing.MeterReading.Measuring;
using Billing.Platform.Storage;
using Billing.Pricing;
using Billing.Pricing.Calendar;

namespace Billing.MeterReading.Meters;

internal sealed record CurveDaysReceived(IReadOnlyList<Sourced<CurveDay>> Days)
{
    /// <summary>What an earlier import of the same file gave, and this one does not.</summary>
    public IReadOnlyList<CurveVersion> Withdrawn { get; init; } = [];
}

/// <summary>Names one version of a day's curve.</summary>
internal sealed record CurveVersion(LocalDate Day, Stamp Stamp, string Source)
{
    public static CurveVersion From(Sourced<CurveDay> day) => new(day.Value.Day, day.Value.Stamp, day.Source);
}

/// <summary>Names a day's quarter-hours that are billed, by their <see cref="CurveDayTotal.Shape"/>.</summary>
internal sealed record CurvePart(LocalDate Day, string Shape);

/// <summary>
/// Every version of a POD's curve for one month. It is apart from the <see cref="Meter"/>, which thus stays small.
/// </summary>
internal sealed record CurveMonth(string Id, IReadOnlyList<Sourced<CurveDay>> Days) : IDocument
{
    private const int QuartersPerHour = 4;

    public static string StreamPrefix => "curve";

    public static string IdFor(Pod pod, YearMonth month) => $"{pod}/{month.Iso()}";

    public static string IdFor(CurveDay day) => IdFor(day.Pod, day.Day.ToYearMonth());

    public Pod ReadPod() => Pod.Parse(Id.Split('/')[0]);

    public CurveMonth Apply(CurveDaysReceived received) =>
        this with
        {
            Days = [.. Without(received.Withdrawn), .. received.Days],
        };

    public IEnumerable<Sourced<CurveDay>> Without(IReadOnlyList<CurveVersion> withdrawn) =>
        withdrawn.Count == 0 ? Days : Days.Where(day => !withdrawn.Contains(CurveVersion.From(day)));

    /// <summary>What the meter must learn of the days that were just received or withdrawn.</summary>
    public IEnumerable<IMeterEvent> Sum(CurveDaysReceived received, Meter meter, BandCalendar calendar)
    {
        var days = received.Days.Select(day => day.Value.Day).Union(received.Withdrawn.Select(day => day.Day)).ToList();
        var reconstructions = days.SelectMany(FindReconstructions).Select(version => SumDay(version, calendar));
        return
        [
            SumMeasuredDays(days, meter.CurveDays, calendar),
            new ReconstructedDaysSummed(days, [.. reconstructions]),
        ];
    }

    /// <summary>Quarter-hours summed by hour. The parts of one day are added together.</summary>
    public Curve SumByHour(IEnumerable<CurvePart> parts)
    {
        List<int> hours = [];
        foreach (var day in parts.GroupBy(part => part.Day).OrderBy(day => day.Key))
        {
            var quarters = day.Select(FindQuarters).Aggregate((sum, part) => [.. sum.Zip(part, (a, b) => a + b)]);
            hours.AddRange(quarters.Chunk(QuartersPerHour).Select(hour => hour.Sum()));
        }

        return new Curve([.. hours]);
    }

    public List<Sourced<CurveDay>> FindVersions(LocalDate day) => [.. Days.Where(version => version.Value.Day == day)];

    private static string ComputeShape(Curve curve) => Fingerprint.Compute(MemoryMarshal.AsBytes(curve.Values));

    /// <summary>The totals that are new to the meter, and those that are void.</summary>
    /// <param name="known">The totals that the meter has.</param>
    private CurveDaysSummed SumMeasuredDays(
        List<LocalDate> days,
        IReadOnlyList<CurveDayTotal> known,
        BandCalendar calendar
    )
    {
        List<CurveDayTotal> totals = [];
        List<LocalDate> withdrawn = [];
        foreach (var day in days)
        {
            var measured = FindVersions(day).Where(version => version.Value.Reconstruction is null);
            if (DatumVersions.PickWinner(measured) is { } winner)
            {
                totals.Add(SumDay(winner, calendar));
            }
            else if (known.Any(total => total.Day == day))
            {
                withdrawn.Add(day);
            }
        }

        return new CurveDaysSummed([.. totals.Except(known)], withdrawn);
    }

    private IEnumerable<Sourced<CurveDay>> FindReconstructions(LocalDate day)
    {
        var versions = FindVersions(day);
        return versions.Where(version => ReconstructionSpans.Stands(version.Value, versions));
    }

    private int[] FindQuarters(CurvePart part)
    {
        var versions = FindVersions(part.Day).ConvertAll(version => version.Value);
        var readings = versions.Concat(versions.Select(CurveScale.FindOtherReading));
        var curve = readings
            .Select(day => day?.Active)
            .OfType<Curve>()
            .First(curve => ComputeShape(curve) == part.Shape);
        return curve.Values.ToArray();
    }

    private CurveDayTotal SumDay(Sourced<CurveDay> version, BandCalendar calendar)
    {
        var (curve, source) = version;
        var (wh, varh, peakKw, shape) = SumQuarters(curve, calendar);
        return new CurveDayTotal(
            curve.Day,
            curve.Quality,
            curve.Stamp,
            wh,
            varh,
            peakKw,
            curve.Registers,
            shape,
            source
        )
        {
            Constants = curve.Constants,
            OtherReading = CurveScale.FindOtherReading(curve) is { } other ? SumQuarters(other, calendar) : null,
            Reconstruction = curve.Reconstruction,
        };
    }

    private CurveSums SumQuarters(CurveDay curve, BandCalendar calendar)
    {
        var day = new DayRange(curve.Day, curve.Day);
        var active = curve.Active
            ?? throw new InvalidOperationException($"A day of the curve {Id} has no quarter-hours.");

        Energy? varh = curve.Reactive is { } reactive ? calendar.Sum(day, reactive.Values) : null;
        var peakKw = curve.PeakKw ?? Round.Kwh((long)QuartersPerHour * active.Values.ToArray().Max());
        return new CurveSums(calendar.Sum(day, active.Values), varh, peakKw, ComputeShape(active));
    }
}
