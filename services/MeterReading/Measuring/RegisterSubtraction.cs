using Billing.Inputs;
using Billing.Pricing;

namespace Billing.MeterReading.Measuring;

/// <summary>
/// Subtracts the registers of two readings, one register after another. It keeps the first problem that it meets, and
/// from then on every register counts as zero.
/// </summary>
/// <param name="days">The days between the two readings.</param>
/// <param name="digits">How many digits the meter's dial has, if that is known.</param>
/// <param name="problem">One that is known before any register is looked at.</param>
internal sealed class RegisterSubtraction(DayRange days, int? digits, string? problem)
{
    // Beyond any point that a supplier bills, and well within the arithmetic.
    private const decimal MostKwhPerDay = 100_000_000;

    /// <summary>Its words are hashed into a month's fingerprint.</summary>
    public string? Problem { get; private set; } = problem;

    /// <summary>By band if both readings have bands, and otherwise as one total.</summary>
    public Energy SubtractActive(RegisterSnapshot from, RegisterSnapshot to, decimal ka)
    {
        if (from.Registers.Active is { } before && to.Registers.Active is { } after)
        {
            return new Energy(
                Subtract("F1", before.F1, after.F1, ka),
                Subtract("F2", before.F2, after.F2, ka),
                Subtract("F3", before.F3, after.F3, ka)
            );
        }

        return new Energy(0, 0, 0, Unbanded: Subtract("total", from.Sum, to.Sum, ka));
    }

    public Energy SubtractReactive(BandRegisters before, BandRegisters after, decimal kr) =>
        new(
            Subtract("reactive F1", before.F1, after.F1, kr),
            Subtract("reactive F2", before.F2, after.F2, kr),
            Subtract("reactive F3", before.F3, after.F3, kr)
        );

    /// <returns>The register's advance, in Wh.</returns>
    private long Subtract(string register, decimal before, decimal after, decimal multiplier)
    {
        var advance = after >= before ? after - before : AdvanceThroughZero(before, after);
        if (advance is null)
        {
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
        if (digits is null)
        {
            return null;
        }

        var dial = Enumerable.Repeat(10m, digits.Value).Aggregate(1m, (product, ten) => product * ten);
        if (before >= dial)
        {
            return null;
        }

        var advance = dial - before + after;
        return advance <= dial / 10 ? advance : null;
    }
}
