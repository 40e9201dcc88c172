using Billing.MeterReading.Meters;
using Billing.Pricing;

namespace Billing.MeterReading.Measuring;

/// <summary>Turns cumulative registers into the energy between each two readings.</summary>
internal static class RegisterSpans
{
    // What registers may hide by showing few decimals, in kWh before the multiplier.
    private const decimal WholeRegistersTolerance = 3;
    private const decimal DecimalRegistersTolerance = 0.1m;

    public static IEnumerable<MeasuredSpan> Build(Meter meter, ReadingSeries series)
    {
        // Looked for once: a smart meter has a reading a day, and seldom any that shows reactive energy.
        var showsReactive = series.Readings.Exists(ShowsReactive);
        for (var index = 0; index < series.Readings.Count - 1; index++)
        {
            var pair = new ReadingPair(series, index);
            var subtraction = StartSubtraction(meter, pair);
            var wh = subtraction.SubtractActive(pair.From, pair.To, FindKa(pair));
            var varh = showsReactive ? MeasureReactive(pair, subtraction) : null;
            yield return ToSpan(pair, wh, subtraction.Problem) with
            {
                Varh = varh,
            };
        }
    }

    private static decimal FindKa(ReadingPair pair) => pair.FindMultiplier(registers => registers.Ka);

    private static bool IsActual(RegisterSnapshot reading) => reading.Quality == Quality.Actual;

    private static bool ShowsReactive(RegisterSnapshot reading) =>
        reading.Registers is { Reactive: not null } or { ReactiveTotal: not null };

    private static RegisterSubtraction StartSubtraction(Meter meter, ReadingPair pair)
    {
        var actualBefore = pair.FindBackwards(IsActual) ?? pair.From;
        var actualAfter = pair.FindForwards(IsActual) ?? pair.To;
        var problem = FindMeterProblem(FindKa(pair), actualBefore, actualAfter);
        return new RegisterSubtraction(pair.From.DaysUntil(pair.To), () => meter.DigitsOn(pair.To.Day), problem);
    }

    private static MeasuredSpan ToSpan(ReadingPair pair, Energy wh, string? problem)
    {
        var from = pair.From;
        var to = pair.To;
        var ka = FindKa(pair);
        var worseQuality = from.Quality < to.Quality ? from.Quality : to.Quality;
        return new MeasuredSpan(from.DaysUntil(to), wh, worseQuality, DescribeBasis(pair, ka), [from.Source, to.Source])
        {
            PeakKw = to.PeakKw ?? pair.FindForwards(IsActual)?.PeakKw,
            Problem = problem is null ? null : $"between {from.Day.Iso()} and {to.Day.Iso()} {problem}",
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
    private static Energy? MeasureReactive(ReadingPair pair, RegisterSubtraction subtraction)
    {
        if (pair.FindBackwards(ShowsReactive) is not { } first || pair.FindForwards(ShowsReactive) is not { } last)
        {
            return null;
        }

        var kr = pair.FindMultiplier(registers => registers.Kr);
        var varh = subtraction.SubtractReactive(first, last, kr);
        return Apportion.ByDays(varh, first.DaysUntil(last), pair.From.DaysUntil(pair.To));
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
        var shared = RegisterSubtraction.IsShared(pair.From, pair.To) ? ", shared among the bands that rose" : "";
        return $"the registers of {pair.To.Day.Iso()} less those of {pair.From.Day.Iso()}{multiplied}{shared}";
    }
}
