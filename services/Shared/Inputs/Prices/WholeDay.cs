using Billing.Pricing.Calendar;

namespace Billing.Inputs.Prices;

/// <summary>The value of one hour or quarter-hour.</summary>
/// <param name="Number">Counted from 1 at midnight, in the order in which they pass: not by the clock.</param>
internal sealed record TimeSlot(LocalDate Day, int PerHour, int Number, decimal Value)
{
    public string Unit => PerHour == 1 ? "hour" : "quarter-hour";
}

internal static class WholeDay
{
    /// <summary>
    /// A day's hours, each the mean of its slots, which are all of one length. Null, and reported, unless every slot
    /// has one value.
    /// </summary>
    public static Row<HourlyValues>? Of(IReadOnlyList<Row<TimeSlot>> slots, ReadContext intake)
    {
        var (line, first) = slots[0];
        var expected = Rome.HoursIn(first.Day) * first.PerHour;
        var values = slots
            .OnceEach(slot => slot.Number, slot => $"{slot.Unit} {slot.Number} of {slot.Day.Iso()}", intake)
            .ToDictionary(row => row.Value.Number, row => row.Value.Value);
        var numbers = Enumerable.Range(1, expected).ToList();
        var fault = numbers
            .Except(values.Keys)
            .Select(number => $"{first.Unit} {number} is missing")
            .Concat(values.Keys.Except(numbers).Select(number => $"there is no {first.Unit} {number}"))
            .FirstOrDefault();
        if (fault is not null)
        {
            intake.SetAside(
                line,
                $"{first.Day.Iso()} is set aside: it has {expected} {first.Unit}s counted from midnight, and {fault}"
            );
            return null;
        }

        return new Row<HourlyValues>(
            line,
            new HourlyValues(
                first.Day,
                [.. numbers.Select(number => values[number]).Chunk(first.PerHour).Select(hour => hour.Average())]
            )
        );
    }
}
