using Billing.Pricing.Calendar;

namespace Billing.Gateway.Console.Charts;

internal static class HourLabels
{
    private const int Noon = 12;

    /// <summary>A label for each hour of the days: at noon the day of the month, and else an empty one.</summary>
    public static List<string> ForDays(DayRange days) => [.. days.EachDay().SelectMany(ForDay)];

    private static IEnumerable<string> ForDay(LocalDate day) =>
        Enumerable.Range(0, Rome.HoursIn(day)).Select(hour => hour == Noon ? $"{day.Day}" : "");
}
