using Billing.Inputs;
using Billing.Pricing;

namespace Billing.MeterReading.Measuring;

/// <summary>
/// Subtracts the registers of two readings, one register after another. It keeps the first problem that it meets, and
/// from then on every register counts as zero.
/// </summary>
/// <param name="days">The days between the two readings.</param>
/// <param name="findDigits">How many digits the meter's dial has, if that is known.</param>
/// <param name="problem">One that is known before any register is looked at.</param>
internal sealed class RegisterSubtraction(DayRange days, Func<int?> findDigits, string? problem)
{
    // Beyond any point that a supplier bills, and well within the arithmetic.
    private const decimal MostKwhPerDay = 100_000_000;

    private const string Reactive = "reactive ";

    /// <summary>Its words are hashed into a month's fingerprint.</summary>
    public string? Problem { get; private set; } = problem;

    /// <summary>By band if both readings have bands, and otherwise as one total.</summary>
    public Energy SubtractActive(RegisterSnapshot from, RegisterSnapshot to, decimal ka)
    {
        if (from.Registers.Active is { } before && to.Registers.Active is { } after)
        {
            return IsShared(from, to) ? Share("", before, after, ka) : SubtractBands("", before, after, ka);
        }

        return new Energy(0, 0, 0, Unbanded: Subtract("total", from.Sum, to.Sum, ka));
    }

    /// <inheritdoc cref="SubtractActive"/>
    public Energy SubtractReactive(RegisterSnapshot from, RegisterSnapshot to, decimal kr)
    {
        if (from.Registers.Reactive is { } before && to.Registers.Reactive is { } after)
        {
            var isShared = HasEstimatedBorder(from, to) && FallsOnlyInABand(before, after);
            return isShared ? Share(Reactive, before, after, kr) : SubtractBands(Reactive, before, after, kr);
        }

        return new Energy(0, 0, 0, Unbanded: Subtract($"{Reactive}total", SumReactive(from), SumReactive(to), kr));
    }

    /// <summary>
    /// An estimate at a supply's border stands although its bands are a guess. If one of them falls while the total
    /// does not, the total's advance is shared among the bands that rose.
    /// </summary>
    public static bool IsShared(RegisterSnapshot from, RegisterSnapshot to) =>
        HasEstimatedBorder(from, to) && FallsOnlyInABand(from.Registers.Active, to.Registers.Active);

    private static bool HasEstimatedBorder(RegisterSnapshot from, RegisterSnapshot to) =>
        from.IsEstimatedBorder || to.IsEstimatedBorder;

    private static bool FallsOnlyInABand(BandRegisters? before, BandRegisters? after)
    {
        if (before is null || after is null)
        {
            return false;
        }

        return Lowest(before, after) != before && Sum(after) >= Sum(before);
    }

    private static BandRegisters Lowest(BandRegisters a, BandRegisters b) =>
        new(Math.Min(a.F1, b.F1), Math.Min(a.F2, b.F2), Math.Min(a.F3, b.F3));

    private static decimal Sum(BandRegisters bands) => bands.F1 + bands.F2 + bands.F3;

    private static decimal SumReactive(RegisterSnapshot reading) =>
        reading.Registers.Reactive is { } bands ? Sum(bands) : reading.Registers.ReactiveTotal ?? 0;

    private Energy Share(string kind, BandRegisters before, BandRegisters after, decimal multiplier)
    {
        var lowest = Lowest(before, after);
        var risen = SubtractBands(kind, lowest, after, multiplier);
        var fallen = SubtractBands(kind, lowest, before, multiplier);
        return EnergyRemainder.Calculate(risen, fallen);
    }

    /// <param name="kind">What a problem says before the band's name.</param>
    private Energy SubtractBands(string kind, BandRegisters before, BandRegisters after, decimal multiplier) =>
        new(
            Subtract($"{kind}F1", before.F1, after.F1, multiplier),
            Subtract($"{kind}F2", before.F2, after.F2, multiplier),
            Subtract($"{kind}F3", before.F3, after.F3, multiplier)
        );

    /// <returns>The register's advance, in Wh.</returns>
    private long Subtract(string register, decimal before, decimal after, decimal multiplier)
    {
        var advance = after >= before ? after - before : AdvanceThroughZero(before, after);
        if (advance is null)
        {
            var digits = findDigits();
            var why = digits is null ? "its digits are not known" : $"its {digits} digits do not explain it";
            Problem ??= $"the {register} register falls from {before.Plain()} to {after.Plain()}, and {why}";
            return 0;
        }

        var kwh = advance.Value * multiplier;
        if (kwh > MostKwhPerDay * days.Count)
        {
            Problem ??= $"the {register} register jumps from {before.Plain()} to {after.Plain()}";
        }

        return Problem is null ? Round.Wh(kwh) : 0;
    }

    /// <summary>A fall is a roll-over only if going on through zero took at most a tenth of the dial.</summary>
    /// <returns>Null if the fall is no roll-over.</returns>
    private decimal? AdvanceThroughZero(decimal before, decimal after)
    {
        if (findDigits() is not { } digits)
        {
            return null;
        }

        var dial = Enumerable.Repeat(10m, digits).Aggregate(1m, (product, ten) => product * ten);
        if (before >= dial)
        {
            return null;
        }

        var advance = dial - before + after;
        return advance <= dial / 10 ? advance : null;
    }
}
