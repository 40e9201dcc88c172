using Billing.Inputs;

namespace Billing.MeterReading.Measuring;

/// <summary>
/// Two consecutive readings of one physical meter. A self-reading shows only active energy, so the multipliers, the
/// peak and the other registers are looked for in the readings around the pair.
/// </summary>
/// <param name="index">The place of the earlier of the two in <paramref name="series"/>.</param>
internal sealed class ReadingPair(ReadingSeries series, int index)
{
    private readonly List<RegisterSnapshot> _readings = series.Readings;

    public RegisterSnapshot From => _readings[index];

    public RegisterSnapshot To => _readings[index + 1];

    /// <summary>The nearest reading that matches, going back from <see cref="From"/> itself.</summary>
    public RegisterSnapshot? FindBackwards(Predicate<RegisterSnapshot> match) =>
        _readings.ElementAtOrDefault(_readings.FindLastIndex(index, match));

    /// <summary>The nearest reading that matches, going on from <see cref="To"/> itself.</summary>
    public RegisterSnapshot? FindForwards(Predicate<RegisterSnapshot> match) =>
        _readings.ElementAtOrDefault(_readings.FindIndex(index + 1, match));

    /// <summary>
    /// The closing reading's multiplier, else the nearest earlier one, else the nearest later, else one that the same
    /// meter showed on days that were not ours, else 1.
    /// </summary>
    public decimal FindMultiplier(Func<Registers, decimal?> multiplierIn)
    {
        if (multiplierIn(To.Registers) is { } own)
        {
            return own;
        }

        var nearest = FindBackwards(HasMultiplier)
            ?? FindForwards(HasMultiplier)
            ?? series.OfSameMeter.FindLast(HasMultiplier)
            ?? To;
        return multiplierIn(nearest.Registers) ?? 1;

        bool HasMultiplier(RegisterSnapshot reading) => multiplierIn(reading.Registers) is not null;
    }
}
