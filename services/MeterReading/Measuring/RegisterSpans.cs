using Billing.Inputs;
using Billing.MeterReading.Meters;
using Billing.Pricing;

namespace Billing.MeterReading.Measuring;

/// <summary>Turns cumulative registers into the energy between each two readings.</summary>
internal static class RegisterSpans
{
    // Beyond any point that a supplier bills, and well within the arithmetic.
    private const decimal MostKwhPerDay = 100_000_000;

    public static IEnumerable<MeasuredSpan> Build(Meter meter, List<List<RegisterSnapshot>> byMeter) =>
        byMeter.SelectMany(marks => marks.Skip(1).Select((to, n) => After(n, marks, meter.DigitsOn(to.Day))));

    /// <summary>
    /// From the nth reading of a meter to the next. A self-reading shows only active energy, so the multipliers,
    /// the peak and the other registers come from the readings around it.
    /// </summary>
    private static MeasuredSpan After(int n, List<RegisterSnapshot> marks, int? digits)
    {
        var (from, to) = (marks[n], marks[n + 1]);
        var (days, ka, actual) = (
            DaysBetween(from, to),
            Nearest(registers => registers.Ka),
            Around(mark => mark.Quality == Quality.Actual)
        );
        var problem =
            ka == 0 ? "the multiplier Ka is 0"
            : (actual.From ?? from).Registers.Spare is { } spare
            && (actual.To ?? to).Registers.Spare is { } later
            && spare != later
                ? "the registers F4 to F6 moved"
            : null;
        var wh = (from.Registers.Active, to.Registers.Active) is ({ } a, { } b)
            ? ByBand("", a, b, ka)
            : new Energy(0, 0, 0, Advance("total", from.Sum, to.Sum, ka));
        var varh = Around(mark => mark.Registers.Reactive is not null) is ({ } first, { } last)
            ? Apportion.ByDays(
                ByBand(
                    "reactive ",
                    first.Registers.Reactive!,
                    last.Registers.Reactive!,
                    Nearest(registers => registers.Kr)
                ),
                DaysBetween(first, last),
                days
            )
            : (Energy?)null;
        var basis =
            $"the registers of {to.Day.Iso()} less those of {from.Day.Iso()}{(ka == 1 ? "" : $", times {ka.Plain()}")}";
        var wholeKwh = decimal.IsInteger(from.Sum) && decimal.IsInteger(to.Sum);
        return new MeasuredSpan(
            days,
            wh,
            from.Quality < to.Quality ? from.Quality : to.Quality,
            basis,
            [from.Source, to.Source]
        )
        {
            Varh = varh,
            PeakKw = to.PeakKw ?? actual.To?.PeakKw,
            Problem = problem is null ? null : $"between {from.Day.Iso()} and {to.Day.Iso()} {problem}",
            ToleranceWh = Round.Wh(ka * (wholeKwh ? 3 : 0.1m)) + (wh.Total / 100),
            ChecksCurve = to.WithCurve,
        };

        (RegisterSnapshot? From, RegisterSnapshot? To) Around(Predicate<RegisterSnapshot> counts) =>
            (
                marks.ElementAtOrDefault(marks.FindLastIndex(n, counts)),
                marks.ElementAtOrDefault(marks.FindIndex(n + 1, counts))
            );

        decimal Nearest(Func<Registers, decimal?> multiplier) =>
            multiplier(to.Registers)
            ?? marks
                .Take(n + 1)
                .Reverse()
                .Concat(marks)
                .Select(mark => multiplier(mark.Registers))
                .FirstOrDefault(found => found is not null)
            ?? 1;

        Energy ByBand(string kind, BandRegisters before, BandRegisters after, decimal multiplier) =>
            new(
                Advance($"{kind}F1", before.F1, after.F1, multiplier),
                Advance($"{kind}F2", before.F2, after.F2, multiplier),
                Advance($"{kind}F3", before.F3, after.F3, multiplier)
            );

        long Advance(string register, decimal before, decimal after, decimal multiplier)
        {
            var kwh = (after >= before ? after - before : RolledOver(before, after, digits)) * multiplier;
            problem ??=
                kwh is null
                    ? $"the {register} register falls from {before.Plain()} to {after.Plain()}, and {(digits is null ? "its digits are not known" : $"its {digits} digits do not explain it")}"
                : kwh > MostKwhPerDay * days.Count
                    ? $"the {register} register jumps from {before.Plain()} to {after.Plain()}"
                : null;
            return problem is null ? Round.Wh(kwh!.Value) : 0;
        }
    }

    private static DayRange DaysBetween(RegisterSnapshot from, RegisterSnapshot to) =>
        new(from.Day.PlusDays(1), to.Day);

    /// <summary>A fall is a roll-over only if going on through zero took at most a tenth of the dial.</summary>
    private static decimal? RolledOver(decimal before, decimal after, int? digits)
    {
        var dial = Enumerable.Repeat(10m, digits ?? 0).Aggregate(1m, (product, ten) => product * ten);
        return digits is not null && before < dial && dial - before + after <= dial / 10 ? dial - before + after : null;
    }
}
