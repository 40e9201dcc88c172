using Billing.Inputs.Curves;

namespace Billing.Inputs.Prices;

/// <summary>The value of one hour or quarter-hour.</summary>
/// <param name="PerHour">How many slots of this length make an hour.</param>
/// <param name="Number">Counted from 1 at midnight, in the order in which they pass: not by the clock.</param>
internal sealed record TimeSlot(LocalDate Day, int PerHour, int Number, decimal Value)
{
    public string Unit => PerHour == 1 ? "hour" : "quarter-hour";

    public static TimeSlot ForHour(LocalDate day, int number, decimal value) => new(day, PerHour: 1, number, value);

    public static TimeSlot ForQuarter(LocalDate day, int number, decimal value) =>
        new(day, WallClock.QuartersPerHour, number, value);
}
