using Billing.MeterReading.Meters;
using Billing.Pricing;

namespace Billing.MeterReading.Measuring;

/// <summary>Turns cumulative registers into the energy between each two readings.</summary>
internal static class RegisterSpans
{
    // What registers may hide by showing few decimals, in kWh before the multiplier.
    private const decimal WholeRegistersTolerance = 3;
    private const decimal DecimalRegistersTolerance = 0.1m;

    /// <param name="readingsByMeter">The readings that count, in one list for each physical meter.</param>
    public static IEnumerable<MeasuredSpan> Build(Meter meter, List<List<RegisterSnapshot>> readingsByMeter)
    {
        foreach (var readings in readingsByMeter)
        {
            for (var index = 0; index < readings.Count - 1; index++)
            {
                var pair = new ReadingPair(readings, index);
                yield return Measure(pair, meter.DigitsOn(pair.To.Day));
            }
        }
    }

    private static MeasuredSpan Measure(ReadingPair pair, int? digits)
    {
        var from = pair.From;
        var to = pair.To;
        var days = from.DaysUntil(to);
        var ka = pair.FindMultiplier(registers => registers.Ka);
        var actualBefore = pair.FindBackwards(reading => reading.Quality == Quality.Actual);
        var actualAfter = pair.FindForwards(reading => reading.Quality == Quality.Actual);

        var meterProblem = FindMeterProblem(ka, actualBefore ?? from, actualAfter ?? to);
        var subtraction = new RegisterSubtraction(days, digits, meterProblem);
        var wh = subtraction.SubtractActive(from, to, ka);
        var varh = MeasureReactive(pair, days, subtraction);

        var worseQuality = from.Quality < to.Quality ? from.Quality : to.Quality;
        return new MeasuredSpan(days, wh, worseQuality, DescribeBasis(pair, ka), [from.Source, to.Source])
        {
            Varh = varh,
            PeakKw = to.PeakKw ?? actualAfter?.PeakKw,
            Problem = subtraction.Problem is { } problem
                ? $"between {from.Day.Iso()} and {to.Day.Iso()} {problem}"
                : null,
            ToleranceWh = CalculateToleranceWh(pair, ka, wh),
            ChecksCurve = to.WithCurve,
        };
    }

    /// <summary>What makes the registers unusable, however far they advanced.</summary>
    private static string? FindMeterProblem(decimal ka, RegisterSnapshot before, RegisterSnapshot after)
    {
        if (ka == 0)
        {
            return "the multiplier Ka is 0";
        }

        var spareRegistersMoved =
            before.Registers.Spare is { } earlier && after.Registers.Spare is { } later && earlier != later;
        return spareRegistersMoved ? "the registers F4 to F6 moved" : null;
    }

    /// <summary>These days' share of the reactive energy between the nearest readings that show it.</summary>
    private static Energy? MeasureReactive(ReadingPair pair, DayRange days, RegisterSubtraction subtraction)
    {
        var first = pair.FindBackwards(reading => reading.Registers.Reactive is not null);
        var last = pair.FindForwards(reading => reading.Registers.Reactive is not null);
        if (first is not { Registers.Reactive: { } before } || last is not { Registers.Reactive: { } after })
        {
            return null;
        }

        var kr = pair.FindMultiplier(registers => registers.Kr);
        var varh = subtraction.SubtractReactive(before, after, kr);
        return Apportion.ByDays(varh, first.DaysUntil(last), days);
    }

    /// <summary>What the registers' missing decimals can hide, and 1% of the energy on top.</summary>
    private static long CalculateToleranceWh(ReadingPair pair, decimal ka, Energy wh)
    {
        var showWholeKwh = decimal.IsInteger(pair.From.Sum) && decimal.IsInteger(pair.To.Sum);
        var hiddenKwh = showWholeKwh ? WholeRegistersTolerance : DecimalRegistersTolerance;
        return Round.Wh(ka * hiddenKwh) + (wh.Total / 100);
    }

    private static string DescribeBasis(ReadingPair pair, decimal ka)
    {
        var multiplied = ka == 1 ? "" : $", times {ka.Plain()}";
        return $"the registers of {pair.To.Day.Iso()} less those of {pair.From.Day.Iso()}{multiplied}";
    }
}
