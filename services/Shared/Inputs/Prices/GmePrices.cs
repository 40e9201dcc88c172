using Billing.Inputs.Values;

namespace Billing.Inputs.Prices;

/// <summary>
/// What GME's workbook and its daily XML have in common: the PUN in EUR/MWh, by hour or by quarter-hour.
/// </summary>
internal static class GmePrices
{
    public static TimeSlot Hour(Field day, Field hour, Field pun) =>
        new(day.Day(), 1, hour.Whole(1, 25), pun.Number(Bounds.EurosPerMwh));

    public static TimeSlot Quarter(Field day, Field? hour, Field period, Field pun)
    {
        var number = period.Whole(1, 100);
        return hour?.Whole(1, 25) is { } stated && stated != (number + 3) / 4
            ? throw period.Refusal($"is not a quarter of hour {stated}: periods count from 1 at midnight")
            : new TimeSlot(day.Day(), 4, number, pun.Number(Bounds.EurosPerMwh));
    }

    /// <summary>A day that has both hours and quarter-hours is taken from its hours, if they are whole.</summary>
    public static HourlyPricesContent WholeDays(IEnumerable<Row<TimeSlot>> slots, ReadContext intake) =>
        new([
            .. slots
                .GroupBy(slot => slot.Value.Day)
                .OrderBy(day => day.Key)
                .Select(day =>
                    day.GroupBy(slot => slot.Value.PerHour)
                        .OrderBy(same => same.Key)
                        .Select(same => WholeDay.Of([.. same], intake))
                        .FirstOrDefault(whole => whole is not null)
                )
                .OfType<Row<HourlyValues>>(),
        ]);
}
