using System.Globalization;
using Billing.Inputs.Curves;
using Billing.Inputs.Xml;
using Billing.Pricing.Calendar;

namespace Billing.Inputs.Sii;

/// <summary>
/// The <c>Ea</c> and <c>Er</c> elements of a block. The text of each is its day, and <c>E1</c> to <c>E96</c> are its
/// quarter-hours.
/// </summary>
internal static class CurveElements
{
    /// <summary>The days that are whole. Each of the others is set aside alone.</summary>
    /// <param name="reading">What the block says beside its curve.</param>
    public static List<Row<CurveDay>> Read(Element measure, RegisterReading reading, ReadContext intake)
    {
        var dated = new List<(LocalDate Day, Element Element)>();
        foreach (var element in measure.Children.Where(child => child.Name is "Ea" or "Er"))
        {
            intake.Try(
                element.Line,
                () => dated.Add((DayOf(element, reading.Day.ToYearMonth()), element)),
                reading.Pod.ToString()
            );
        }

        var days = new List<Row<CurveDay>>();
        foreach (var day in dated.GroupBy(pair => pair.Day, pair => pair.Element))
        {
            var line = day.First().Line;
            intake.Try(
                line,
                () => days.Add(new(line, ReadDay(day.Key, [.. day], reading))),
                $"{reading.Pod} on {day.Key.Iso()}"
            );
        }

        return days;
    }

    public static LocalDate DayOf(Element element, YearMonth month) =>
        month.OnDayOfMonth(
            (element.Value ?? throw new RefusalException($"{element.Name} names no day")).Whole(
                1,
                DayRange.Of(month).Count
            )
        );

    private static CurveDay ReadDay(LocalDate day, List<Element> elements, RegisterReading reading) =>
        new()
        {
            Pod = reading.Pod,
            Day = day,
            Stamp = reading.Stamp,
            Quality = reading.Quality,
            Validated = reading.Validated,
            PeakKw = reading.PeakKw,
            Active = CurveOf(day, elements.FindAll(element => element.Name == "Ea"))
                ?? throw new RefusalException("the day has Er but no Ea"),
            Reactive = CurveOf(day, elements.FindAll(element => element.Name == "Er")),
            Registers = day == reading.Day ? reading.Registers : null,
        };

    private static Curve? CurveOf(LocalDate day, List<Element> elements)
    {
        if (elements.Count == 0)
        {
            return null;
        }

        var curve = WallClock.CurveOf(day, [.. elements.OrderBy(DstOf).Select(Quarters)]);
        int[] stated = [.. elements.Select(DstOf).Order()];
        return (Rome.HoursIn(day), stated) is (24, [0]) or (23, [0 or 1]) or (25, [2, 3])
            ? curve
            : throw new RefusalException(
                $"Dst {string.Join(" and ", stated)} does not fit a day of {Rome.HoursIn(day)} hours"
            );
    }

    private static int DstOf(Element element) => element.Attribute("Dst")?.Whole(0, 3) ?? 0;

    private static int?[] Quarters(Element element)
    {
        var wh = new int?[WallClock.Quarters];
        foreach (var (name, text) in element.Attributes)
        {
            if (
                name.StartsWith('E')
                && int.TryParse(name.AsSpan(1), NumberStyles.None, CultureInfo.InvariantCulture, out var quarter)
                && Element.FieldOf(name, text) is { } kwh
            )
            {
                wh[
                    quarter is >= 1 and <= WallClock.Quarters ? quarter - 1 : throw kwh.Refusal("is outside E1 to E96")
                ] = WallClock.WhOf(kwh);
            }
        }

        return wh;
    }
}
