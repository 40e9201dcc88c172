using Billing.Inputs;
using Billing.Pricing;

namespace Billing.MeterReading.Measuring;

/// <summary>Gives bands to a reading that is one number, when there are readings by band on both its sides.</summary>
internal static class BandInterpolation
{
    private const int RegisterDecimals = 3;

    /// <param name="readings">Those of one physical meter, in date order.</param>
    public static List<RegisterSnapshot> SplitTotals(List<RegisterSnapshot> readings) =>
        readings.ConvertAll(reading => reading.Registers.Active is null ? SplitTotal(reading, readings) : reading);

    /// <summary>Each band is taken to have gone the same share of its way as the total has.</summary>
    private static RegisterSnapshot SplitTotal(RegisterSnapshot reading, List<RegisterSnapshot> readings)
    {
        var before = readings.FindLast(other => other.Day < reading.Day && other.Registers.Active is not null);
        if (before is not { Registers.Active: { } from })
        {
            return reading;
        }

        var after = readings.Find(other => other.Day > reading.Day && other.Registers.Active is not null);
        if (after is not { Registers.Active: { } to })
        {
            return reading;
        }

        var isOutOfLine = before.FallsTo(after) || before.FallsTo(reading) || reading.FallsTo(after);
        if (isOutOfLine)
        {
            return reading;
        }

        var share = after.Sum == before.Sum ? 0 : (reading.Sum - before.Sum) / (after.Sum - before.Sum);
        var f1 = Interpolate(from.F1, to.F1, share);
        var f2 = Interpolate(from.F2, to.F2, share);
        var f3 = Math.Clamp(reading.Sum - f1 - f2, from.F3, to.F3);
        var registers = reading.Registers with { Active = new BandRegisters(f1, f2, f3), Total = null };
        return reading with { Registers = registers };
    }

    private static decimal Interpolate(decimal from, decimal to, decimal share) =>
        Math.Clamp(Round.To(RegisterDecimals, from + ((to - from) * share)), from, to);
}
