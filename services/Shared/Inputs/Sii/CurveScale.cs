using Billing.Inputs.Values;
using Billing.Pricing;

namespace Billing.Inputs;

/// <summary>
/// A flow does not say whether its curves are already multiplied by the meter's constants, so a curve has two possible
/// readings. The reader takes the one that the settings name. Registers may later show that the other is right.
/// </summary>
public static class CurveScale
{
    private const int PeakDecimals = 3;

    private static readonly long MostWhInQuarter = Round.Wh(Bounds.QuarterHourKwh.Most);

    /// <summary>The same day as written if it was multiplied, and multiplied if it was taken as written.</summary>
    /// <returns>Null if its active energy has only one possible reading.</returns>
    public static CurveDay? FindOtherReading(CurveDay day)
    {
        if (day.Constants is not { Ka: not (0 or 1) } constants)
        {
            return null;
        }

        var other = day with { Constants = constants with { Applied = !constants.Applied } };
        return constants.Applied ? Scale(other, constants, Divide) : Scale(other, constants, Multiply);
    }

    /// <summary>
    /// With a Ka of 0 the values stay as written, for measuring to hold. They stay too if their product is beyond any
    /// supply, since they can then only have come multiplied.
    /// </summary>
    internal static CurveDay Apply(CurveDay written, CurveConstants? constants)
    {
        var day = written with { Constants = constants };
        if (constants is not { Applied: true, Ka: not 0 })
        {
            return day;
        }

        return Scale(day, constants, Multiply) ?? day with { Constants = constants with { Applied = false } };
    }

    private static decimal Multiply(decimal value, decimal constant) => value * constant;

    private static decimal Divide(decimal value, decimal constant) => value / constant;

    /// <returns>Null if a quarter-hour would be beyond any supply.</returns>
    private static CurveDay? Scale(CurveDay day, CurveConstants constants, Func<decimal, decimal, decimal> scale)
    {
        var active = ScaleQuarters(day.Active, constants.Ka);
        var reactive = ScaleQuarters(day.Reactive, constants.Kr);
        if (IsTooLarge(active) || IsTooLarge(reactive))
        {
            return null;
        }

        return day with
        {
            Active = ToCurve(active),
            Reactive = ToCurve(reactive),
            PeakKw = day.PeakKw is { } peakKw ? Round.To(PeakDecimals, scale(peakKw, constants.Kp)) : null,
        };

        decimal[]? ScaleQuarters(Curve? curve, decimal constant) =>
            curve is null ? null : Array.ConvertAll(curve.Values.ToArray(), wh => Round.To(0, scale(wh, constant)));
    }

    private static bool IsTooLarge(decimal[]? quarters) => quarters?.Max() > MostWhInQuarter;

    private static Curve? ToCurve(decimal[]? quarters) =>
        quarters is null ? null : new Curve(Array.ConvertAll(quarters, wh => (int)wh));
}
