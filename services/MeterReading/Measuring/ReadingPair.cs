using Billing.Inputs;

namespace Billing.MeterReading.Measuring;

/// <summary>
/// Two consecutive readings of one physical meter. A self-reading shows only active energy, so the multipliers, the
/// peak and the other registers are looked for in the readings around the pair.
/// </summary>
/// <param name="index">The place of the earlier of the two in <paramref name="readings"/>.</param>
internal sealed class ReadingPair(List<RegisterSnapshot> readings, int index)
{
    public RegisterSnapshot From => readings[index];

    public RegisterSnapshot To => readings[index + 1];

    /// <summary>The nearest reading that matches, going back from <see cref="From"/> itself.</summary>
    public RegisterSnapshot? FindBackwards(Predicate<RegisterSnapshot> match) =>
        readings.ElementAtOrDefault(readings.FindLastIndex(index, match));

    /// <summary>The nearest reading that matches, going on from <see cref="To"/> itself.</summary>
    public RegisterSnapshot? FindForwards(Predicate<RegisterSnapshot> match) =>
        readings.ElementAtOrDefault(readings.FindIndex(index + 1, match));

    /// <summary>
    /// The closing reading's multiplier, else the nearest earlier one, else the nearest later, else 1.
    /// </summary>
    public decimal FindMultiplier(Func<Registers, decimal?> multiplierIn)
    {
        if (multiplierIn(To.Registers) is { } own)
        {
            return own;
        }

        var nearest = FindBackwards(HasMultiplier) ?? FindForwards(HasMultiplier) ?? To;
        return multiplierIn(nearest.Registers) ?? 1;

        bool HasMultiplier(RegisterSnapshot reading) => multiplierIn(reading.Registers) is not null;
    }
}
