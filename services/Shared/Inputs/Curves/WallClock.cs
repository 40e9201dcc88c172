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
    public const int HoursInShortDay = 23;
    public const int HoursInOrdinaryDay = 24;
    public const int HoursInLongDay = 25;
    public const int QuartersPerHour = 4;
    public const int Quarters = HoursInOrdinaryDay * QuartersPerHour;

    private const int MinutesPerQuarter = 15;
    private const int TwoOClock = 2 * QuartersPerHour;
    private const int ThreeOClock = 3 * QuartersPerHour;

    /// <summary>A quarter-hour's energy, which files give in kWh.</summary>
    public static int ParseWh(Field kwh) => (int)Round.Wh(kwh.ToNumber(Bounds.QuarterHourKwh));

    /// <summary>Such as <c>00:15-00:30</c>, counting from 0.</summary>
    public static string FormatQuarter(int quarter) => $"{FormatStart(quarter)}-{FormatStart(quarter + 1)}";

    /// <summary>The quarter-hours that really passed, in order: 92, 96 or 100.</summary>
    /// <param name="parts">
    /// Wh for each quarter of the clock, null where there is none. Quarters that did not pass may be null or zero.
    /// </param>
    public static Curve ToCurve(LocalDate day, IReadOnlyList<int?[]> parts)
    {
        var wh = (Rome.HoursIn(day), parts) switch
        {
            (HoursInOrdinaryDay, [var whole]) => TakePassed(whole, _ => true),
            (HoursInShortDay, [var whole]) => TakePassed(whole, quarter => quarter is < TwoOClock or >= ThreeOClock),
            (HoursInLongDay, [var summerTime, var winterTime]) => JoinLongDay(summerTime, winterTime),
            (HoursInLongDay, _) => throw new RefusalException(
                $"the clocks go back on this day, so it must come in two parts, not {parts.Count}"
            ),
            _ => throw new RefusalException($"the day is there {parts.Count} times"),
        };
        return new Curve(wh);
    }

    private static int[] JoinLongDay(int?[] summerTime, int?[] winterTime) =>
        [
            .. TakePassed(summerTime, quarter => quarter < ThreeOClock),
            .. TakePassed(winterTime, quarter => quarter >= TwoOClock),
        ];

    /// <summary>Each quarter that passed must have a value, and no other may have energy.</summary>
    private static int[] TakePassed(int?[] part, Func<int, bool> hasPassed)
    {
        var wh = new List<int>(Quarters);
        for (var quarter = 0; quarter < Quarters; quarter++)
        {
            if (hasPassed(quarter))
            {
                wh.Add(part[quarter] ?? throw RefuseAsMissing(quarter));
            }
            else if (part[quarter] > 0)
            {
                throw RefuseAsSkipped(quarter);
            }
        }

        return [.. wh];
    }

    private static RefusalException RefuseAsMissing(int quarter) =>
        new($"quarter-hour {quarter + 1} ({FormatQuarter(quarter)}) has no value");

    private static RefusalException RefuseAsSkipped(int quarter) =>
        new(
            $"quarter-hour {quarter + 1} ({FormatQuarter(quarter)}"
                + ") has energy, but the change of the clocks leaves it out"
        );

    private static string FormatStart(int quarter)
    {
        var hour = quarter / QuartersPerHour % HoursInOrdinaryDay;
        var minute = quarter % QuartersPerHour * MinutesPerQuarter;
        return $"{hour:00}:{minute:00}";
    }
}
