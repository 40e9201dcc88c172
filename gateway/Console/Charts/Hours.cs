using Billing.Pricing.Calendar;

namespace Billing.Gateway.Console.Charts;

internal static class Hours
{
    /// <summary>A label for each hour of the days: at noon the day of the month, and else none.</summary>
    public static List<string> Labels(DayRange days) =>
        [
            .. days.EachDay()
                .SelectMany(
                    day => Enumerable.Range(0, Rome.HoursIn(day)),
                    (day, hour) => hour == 12 ? $"{day.Day}" : ""
                ),
        ];
}
