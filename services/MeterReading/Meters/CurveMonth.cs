using System.Runtime.InteropServices;
using Billing.Inputs;
using Billing.MeterReading.Measuring;
using Billing.Platform.Storage;
using Billing.Pricing.Calendar;
using Marten;

namespace Billing.MeterReading.Meters;

internal sealed record CurveDaysReceived(IReadOnlyList<Sourced<CurveDay>> Days);

/// <summary>What measuring needs of a day's curve, without its quarter-hours.</summary>
/// <param name="Shape">Changes whenever a quarter-hour does, even if the totals stay.</param>
internal sealed record CurveDayTotal(
    LocalDate Day,
    Quality Quality,
    Stamp Stamp,
    Energy Wh,
    Energy? Varh,
    decimal PeakKw,
    Registers? Registers,
    string Shape,
    string Source
);

/// <summary>
/// Every version of a POD's curve for one month. It is apart from the <see cref="Meter"/>, which thus stays small.
/// </summary>
internal sealed record CurveMonth(string Id, IReadOnlyList<Sourced<CurveDay>> Days) : IDocument
{
    public static string StreamPrefix => "curve";

    public static void Register(StoreOptions store) =>
        store.Event<CurveDaysReceived>("curve_days_received").Document<CurveMonth>();

    public static string IdFor(Pod pod, YearMonth month) => $"{pod}/{month.Iso()}";

    public CurveMonth Apply(CurveDaysReceived received) => this with { Days = [.. Days, .. received.Days] };

    /// <summary>What the meter must learn of these days, given the totals that it has.</summary>
    public CurveDaysSummed SumDays(
        IEnumerable<LocalDate> days,
        IReadOnlyList<CurveDayTotal> known,
        BandCalendar calendar
    )
    {
        var winners = days.Distinct().Select(day => (Day: day, Curve: WinnerOn(day))).ToList();
        return new CurveDaysSummed(
            [
                .. winners
                    .Where(each => each.Curve is not null)
                    .Select(each => TotalOf(each.Curve!, calendar))
                    .Except(known),
            ],
            [
                .. winners
                    .Where(each => each.Curve is null && known.Any(total => total.Day == each.Day))
                    .Select(each => each.Day),
            ]
        );
    }

    /// <summary>Quarter-hours summed by hour. Every one of the days must have a curve.</summary>
    public Curve SumByHour(DayRange days) =>
        new([
            .. days.EachDay()
                .SelectMany(day => WinnerOn(day)!.Value.Active!.Values.ToArray().Chunk(4), (_, hour) => hour.Sum()),
        ]);

    private static CurveDayTotal TotalOf(Sourced<CurveDay> winner, BandCalendar calendar)
    {
        var (curve, day) = (winner.Value, new DayRange(winner.Value.Day, winner.Value.Day));
        var quarters = curve.Active!.Values;
        return new CurveDayTotal(
            curve.Day,
            curve.Quality,
            curve.Stamp,
            calendar.Sum(day, quarters),
            curve.Reactive is { } reactive ? calendar.Sum(day, reactive.Values) : null,
            curve.PeakKw ?? Pricing.Round.Kwh(4L * quarters.ToArray().Max()),
            curve.Registers,
            Fingerprint.Compute(MemoryMarshal.AsBytes(quarters)),
            winner.Source
        );
    }

    private Sourced<CurveDay>? WinnerOn(LocalDate day) =>
        DatumVersions.PickWinner(Days.Where(each => each.Value.Day == day));
}
