using Billing.MeterReading.Meters;
using Billing.Pricing;

namespace Billing.MeterReading.Measuring;

/// <summary>
/// Consecutive days and their energy, from one day of a curve, two readings or one quantity. If the data is faulty,
/// the span has a <see cref="Problem"/>, and its energy must not be billed.
/// </summary>
/// <param name="Basis">How the energy was worked out, in words.</param>
internal sealed record MeasuredSpan(
    DayRange Days,
    Energy Wh,
    Quality Quality,
    string Basis,
    IReadOnlyList<string> Sources
)
{
    /// <summary>The reactive energy, where the data gives it.</summary>
    public Energy? Varh { get; init; }

    public decimal? PeakKw { get; init; }

    public string? Problem { get; init; }

    /// <summary>For a day of the curve, the fingerprint of its quarter-hours.</summary>
    public string? Shape { get; init; }

    /// <summary>
    /// How far this energy may differ from a curve's for the same days, since registers show few decimals.
    /// </summary>
    public long ToleranceWh { get; init; }

    /// <summary>Whether the registers came with the curve, so that the two must agree.</summary>
    public bool ChecksCurve { get; init; }

    public bool IsCurveDay => Shape is not null;

    public bool IsActual => Quality == Quality.Actual;

    public static MeasuredSpan FromCurveDay(CurveDayTotal day)
    {
        var curve = day.Reconstruction is null ? "the load curve" : "the reconstructed load curve";
        var ka = day.Constants is { Applied: true } constants ? constants.Ka : 1;
        var basis = ka == 1 ? curve : $"{curve}, times {ka.Plain()}";
        return new MeasuredSpan(new DayRange(day.Day, day.Day), day.Wh, day.Quality, basis, [day.Source])
        {
            Varh = day.Varh,
            PeakKw = day.PeakKw,
            Shape = day.Shape,
            Problem = ka == 0 ? $"the curve of {day.Day.Iso()} has a multiplier Ka of 0" : null,
        };
    }

    /// <summary>Some of its days, with their share of its energy.</summary>
    public MeasuredSpan CutTo(DayRange part)
    {
        if (part == Days)
        {
            return this;
        }

        return this with
        {
            Days = part,
            Wh = Apportion.ByDays(Wh, Days, part),
            Varh = VarhOver(part),
            Basis = $"{part.Count} of {Days.Count} days of {Basis}",
        };
    }

    /// <summary>The share of some of its days in its reactive energy.</summary>
    public Energy? VarhOver(DayRange part) => Varh is { } varh ? Apportion.ByDays(varh, Days, part) : null;

    public Stretch ToStretch() => new(Days, Wh, Quality, Basis, Sources);
}
