using Billing.Inputs.Values;
using Billing.Pricing;
using Billing.Pricing.Calendar;

namespace Billing.Inputs.Curves;

/// <summary>
/// Distributors write a day as the 96 quarter-hours of the wall clock. March's short day skips 02:00 to 03:00.
/// October's long day is written twice: up to 03:00, and then from 02:00 again.
/// </summary>
internal static class WallClock
{
    public const int Quarters = 96;

    private const int TwoOClock = 8;
    private const int ThreeOClock = 12;

    public static int WhOf(Field kwh) => (int)Round.Wh(kwh.Number(Bounds.QuarterHourKwh));

    /// <summary>Such as <c>00:15-00:30</c>, counting from 0.</summary>
    public static string NameOf(int quarter) => $"{Time(quarter)}-{Time(quarter + 1)}";

    /// <summary>The quarter-hours that really passed, in order: 92, 96 or 100.</summary>
    /// <param name="parts">
    /// Wh for each quarter of the clock, null where there is none. Quarters that did not pass may be null or zero.
    /// </param>
    public static Curve CurveOf(LocalDate day, IReadOnlyList<int?[]> parts)
    {
        var hours = Rome.HoursIn(day);
        return new Curve(
            (hours, parts) switch
            {
                (24, [var whole]) => Take(whole, _ => true),
                (23, [var whole]) => Take(whole, quarter => quarter is < TwoOClock or >= ThreeOClock),
                (25, [var summer, var winter]) =>
                [
                    .. Take(summer, quarter => quarter < ThreeOClock),
                    .. Take(winter, quarter => quarter >= TwoOClock),
                ],
                (25, _) => throw new RefusalException(
                    $"the clocks go back on this day, so it must come in two parts, not {parts.Count}"
                ),
                _ => throw new RefusalException($"the day is there {parts.Count} times"),
            }
        );
    }

    private static int[] Take(int?[] part, Func<int, bool> passed)
    {
        var wh = new List<int>(Quarters);
        for (var quarter = 0; quarter < Quarters; quarter++)
        {
            if (passed(quarter))
            {
                wh.Add(
                    part[quarter]
                        ?? throw new RefusalException($"quarter-hour {quarter + 1} ({NameOf(quarter)}) has no value")
                );
            }
            else if (part[quarter] > 0)
            {
                throw new RefusalException(
                    $"quarter-hour {quarter + 1} ({NameOf(quarter)}) has energy, but the change of the clocks leaves it out"
                );
            }
        }

        return [.. wh];
    }

    private static string Time(int quarter) => $"{quarter / 4 % 24:00}:{quarter % 4 * 15:00}";
}
