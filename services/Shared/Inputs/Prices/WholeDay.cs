using Billing.Pricing.Calendar;

namespace Billing.Inputs.Prices;

/// <summary>Prices and profiles are taken only by whole days.</summary>
internal static class WholeDay
{
    /// <summary>
    /// A day's hours, each the mean of its slots. Null, and reported, unless every slot has one value.
    /// </summary>
    /// <param name="slots">All of one day, and of one length.</param>
    public static Row<HourlyValues>? BuildOrSetAside(IReadOnlyList<Row<TimeSlot>> slots, ReadContext context)
    {
        var (line, first) = slots[0];
        var expected = Rome.HoursIn(first.Day) * first.PerHour;
        var numbers = Enumerable.Range(1, expected).ToList();
        var values = slots
            .WithoutRepeats(slot => slot.Number, Describe, context)
            .ToDictionary(row => row.Value.Number, row => row.Value.Value);
        if (FindFault(numbers, values.Keys, first.Unit) is { } fault)
        {
            context.SetAside(
                line,
                $"{first.Day.Iso()} is set aside: it has {expected} {first.Unit}s counted from midnight, and {fault}"
            );
            return null;
        }

        var hours = numbers.Select(number => values[number]).Chunk(first.PerHour);
        return new Row<HourlyValues>(line, new HourlyValues(first.Day, [.. hours.Select(hour => hour.Average())]));
    }

    private static string Describe(TimeSlot slot) => $"{slot.Unit} {slot.Number} of {slot.Day.Iso()}";

    /// <summary>The first slot that is missing, or else the first that the day does not have.</summary>
    private static string? FindFault(IReadOnlyCollection<int> expected, IReadOnlyCollection<int> given, string unit)
    {
        var missing = expected.Except(given).Select(number => $"{unit} {number} is missing");
        var surplus = given.Except(expected).Select(number => $"there is no {unit} {number}");
        return missing.FirstOrDefault() ?? surplus.FirstOrDefault();
    }
}
