using System.Runtime.InteropServices;
using Billing.Inputs;
using Billing.MeterReading.Measuring;
using Billing.Platform.Storage;
using Billing.Pricing;
using Billing.Pricing.Calendar;

namespace Billing.MeterReading.Meters;

internal sealed record CurveDaysReceived(IReadOnlyList<Sourced<CurveDay>> Days);

/// <summary>
/// Every version of a POD's curve for one month. It is apart from the <see cref="Meter"/>, which thus stays small.
/// </summary>
internal sealed record CurveMonth(string Id, IReadOnlyList<Sourced<CurveDay>> Days) : IDocument
{
    private const int QuartersPerHour = 4;

    public static string StreamPrefix => "curve";

    public static string IdFor(Pod pod, YearMonth month) => $"{pod}/{month.Iso()}";

    public CurveMonth Apply(CurveDaysReceived received) => this with { Days = [.. Days, .. received.Days] };

    /// <summary>
    /// What the meter must learn of these days: the totals that are new to it, and those that are void.
    /// </summary>
    /// <param name="known">The totals that the meter has.</param>
    public CurveDaysSummed SumDays(
        IEnumerable<LocalDate> days,
        IReadOnlyList<CurveDayTotal> known,
        BandCalendar calendar
    )
    {
        List<CurveDayTotal> totals = [];
        List<LocalDate> withdrawn = [];
        foreach (var day in days.Distinct())
        {
            if (FindWinner(day) is { } winner)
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

    /// <summary>Quarter-hours summed by hour. Every one of the days must have a curve.</summary>
    public Curve SumByHour(DayRange days)
    {
        var hours = days.EachDay()
            .SelectMany(day => RequireActive(FindWinner(day)).Values.ToArray().Chunk(QuartersPerHour));
        return new Curve([.. hours.Select(quarters => quarters.Sum())]);
    }

    private CurveDayTotal SumDay(Sourced<CurveDay> winner, BandCalendar calendar)
    {
        var (curve, source) = winner;
        var day = new DayRange(curve.Day, curve.Day);
        var quarters = RequireActive(winner).Values;

        var wh = calendar.Sum(day, quarters);
        Energy? varh = curve.Reactive is { } reactive ? calendar.Sum(day, reactive.Values) : null;
        var peakKw = curve.PeakKw ?? Round.Kwh((long)QuartersPerHour * quarters.ToArray().Max());
        var shape = Fingerprint.Compute(MemoryMarshal.AsBytes(quarters));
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
        );
    }

    private Sourced<CurveDay>? FindWinner(LocalDate day) =>
        DatumVersions.PickWinner(Days.Where(version => version.Value.Day == day));

    private Curve RequireActive(Sourced<CurveDay>? winner) =>
        winner?.Value.Active ?? throw new InvalidOperationException($"A day of the curve {Id} has no quarter-hours.");
}
