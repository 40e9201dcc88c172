using Billing.Inputs.Curves;
using Billing.Inputs.Tables;
using Billing.Inputs.Values;

namespace Billing.Inputs.Prices;

/// <summary>
/// What GME's workbook, its daily XML and its API have in common: the PUN in EUR/MWh, by hour or by quarter-hour.
/// </summary>
internal static class GmePrices
{
    private const string DayAheadMarket = "MGP";
    private const int MostQuarters = WallClock.HoursInLongDay * WallClock.QuartersPerHour;

    /// <summary>Refuses a row that names any other market.</summary>
    public static void RequireDayAheadMarket(Field? market) => market?.ToOneOf(DayAheadMarket);

    public static decimal ParsePrice(Field price) =>
        price.WithoutUnit("€/MWh", Quantities.Euro).ToNumber(Bounds.EurosPerMwh);

    public static int ParseHour(Field hour) => hour.ToInteger(1, WallClock.HoursInLongDay);

    public static TimeSlot ReadHour(Field day, Field hour, Field pun) =>
        TimeSlot.ForHour(day.ToDay(), ParseHour(hour), pun.ToNumber(Bounds.EurosPerMwh));

    public static TimeSlot ReadQuarter(Field day, Field? hour, Field period, Field pun)
    {
        var quarter = ParseQuarter(period, hour is { } given ? ParseHour(given) : null);
        return TimeSlot.ForQuarter(day.ToDay(), quarter, pun.ToNumber(Bounds.EurosPerMwh));
    }

    /// <param name="statedHour">The hour that the row names beside its period, if it names one.</param>
    public static int ParseQuarter(Field period, int? statedHour)
    {
        var quarter = period.ToInteger(1, MostQuarters);
        var hourOfQuarter = ((quarter - 1) / WallClock.QuartersPerHour) + 1;
        if (statedHour is not null && statedHour != hourOfQuarter)
        {
            throw period.Refusal($"is not a quarter of hour {statedHour}: periods count from 1 at midnight");
        }

        return quarter;
    }

    public static HourlyPricesContent ToWholeDays(IEnumerable<Row<TimeSlot>> slots, ReadContext context)
    {
        var days = new List<Row<HourlyValues>>();
        foreach (var slotsOfDay in slots.GroupBy(slot => slot.Value.Day).OrderBy(group => group.Key))
        {
            if (BuildDay(slotsOfDay, context) is { } day)
            {
                days.Add(day);
            }
        }

        return new HourlyPricesContent(days);
    }

    /// <summary>A day that has both hours and quarter-hours is taken from its hours, if they are whole.</summary>
    private static Row<HourlyValues>? BuildDay(IEnumerable<Row<TimeSlot>> slots, ReadContext context)
    {
        var hoursThenQuarters = slots.GroupBy(slot => slot.Value.PerHour).OrderBy(group => group.Key);
        foreach (var slotsOfOneLength in hoursThenQuarters)
        {
            if (WholeDay.BuildOrSetAside([.. slotsOfOneLength], context) is { } day)
            {
                return day;
            }
        }

        return null;
    }
}
