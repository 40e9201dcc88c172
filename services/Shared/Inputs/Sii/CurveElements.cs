using System.Globalization;
using Billing.Inputs.Curves;
using Billing.Inputs.Values;
using Billing.Inputs.Xml;
using Billing.Pricing.Calendar;

namespace Billing.Inputs.Sii;

/// <summary>
/// The <c>Ea</c> (active) and <c>Er</c> (reactive) elements of a block. The text of each is its day of the month,
/// and its attributes <c>E1</c> to <c>E96</c> are its quarter-hours.
/// </summary>
internal static class CurveElements
{
    /// <summary>The attribute <c>Dst</c>, which says how a change of the clocks touches an element.</summary>
    private enum Dst
    {
        None = 0,
        ShortDay = 1,
        LongDayFirstPart = 2,
        LongDaySecondPart = 3,
    }

    /// <summary>The days that are whole. Each of the others is set aside alone.</summary>
    /// <param name="measure">The part of the block that holds the curve.</param>
    /// <param name="reading">What the block says beside its curve.</param>
    public static List<Row<CurveDay>> Read(
        PodBlock block,
        Element measure,
        RegisterReading reading,
        ReadContext context
    )
    {
        var constants = measure.HasChild("Ea") ? ReadConstants(block, context.Options.Codes) : null;
        var curves = new List<Row<CurveDay>>();
        foreach (var elements in GroupByDay(measure, reading, context))
        {
            var day = elements.Key;
            var line = elements.First().Line;
            context.ReadOrSetAside(
                line,
                () => curves.Add(new(line, CurveScale.Apply(ReadCurveDay(day, [.. elements], reading), constants))),
                subject: $"{reading.Pod} on {day.Iso()}"
            );
        }

        return curves;
    }

    /// <returns>Null if they change nothing.</returns>
    public static CurveConstants? ReadConstants(PodBlock block, SiiCodes codes)
    {
        var ka = block.Point.Optional("Ka")?.ToNumber(Bounds.Multiplier) ?? 1;
        var kr = ReadUnlessZero("Kr");
        if (ka == 1 && kr == 1)
        {
            return null;
        }

        // In other flows the peak is a register's, and is multiplied as that is read.
        var kp = block.Code.Kind == FlowKind.Curves ? ReadUnlessZero("Kp") : 1;
        return new CurveConstants(ka, kr, kp, Applied: !codes.CurvesMultiplied);

        decimal ReadUnlessZero(string name)
        {
            var constant = block.Point.Optional(name)?.ToNumber(Bounds.Multiplier) ?? 1;
            return constant == 0 ? 1 : constant;
        }
    }

    public static LocalDate ReadDay(Element element, YearMonth month)
    {
        var dayOfMonth = element.Value ?? throw new RefusalException($"{element.Name} names no day");
        return month.OnDayOfMonth(dayOfMonth.ToInteger(1, DayRange.Of(month).Count));
    }

    private static IEnumerable<IGrouping<LocalDate, Element>> GroupByDay(
        Element measure,
        RegisterReading reading,
        ReadContext context
    )
    {
        var month = reading.Day.ToYearMonth();
        var dated = new List<(LocalDate Day, Element Element)>();
        foreach (var element in measure.Children.Where(child => child.Name is "Ea" or "Er"))
        {
            context.ReadOrSetAside(
                element.Line,
                () => dated.Add((ReadDay(element, month), element)),
                subject: reading.Pod.ToString()
            );
        }

        return dated.GroupBy(pair => pair.Day, pair => pair.Element);
    }

    private static CurveDay ReadCurveDay(LocalDate day, List<Element> elements, RegisterReading reading)
    {
        var active = elements.FindAll(element => element.Name == "Ea");
        var reactive = elements.FindAll(element => element.Name == "Er");
        if (active.Count == 0)
        {
            throw new RefusalException("the day has Er but no Ea");
        }

        return new CurveDay
        {
            Pod = reading.Pod,
            Day = day,
            Stamp = reading.Stamp,
            Quality = reading.Quality,
            Validated = reading.Validated,
            PeakKw = reading.PeakKw,
            Reconstruction = reading.Reconstruction,
            Active = ReadCurve(day, active),
            Reactive = reactive.Count > 0 ? ReadCurve(day, reactive) : null,
            Registers = day == reading.Day ? reading.Registers : null,
        };
    }

    private static Curve ReadCurve(LocalDate day, List<Element> parts)
    {
        var curve = WallClock.ToCurve(day, [.. parts.OrderBy(ReadDst).Select(ReadQuarters)]);
        CheckDst(day, [.. parts.Select(ReadDst).Order()]);
        return curve;
    }

    private static void CheckDst(LocalDate day, Dst[] stated)
    {
        var hours = Rome.HoursIn(day);
        var fits = hours switch
        {
            WallClock.HoursInShortDay => stated is [Dst.None or Dst.ShortDay],
            WallClock.HoursInOrdinaryDay => stated is [Dst.None],
            WallClock.HoursInLongDay => stated is [Dst.LongDayFirstPart, Dst.LongDaySecondPart],
            _ => false,
        };
        if (!fits)
        {
            var codes = string.Join(" and ", stated.Select(dst => (int)dst));
            throw new RefusalException($"Dst {codes} does not fit a day of {hours} hours");
        }
    }

    private static Dst ReadDst(Element element) =>
        element.FindAttribute("Dst") is { } code
            ? (Dst)code.ToInteger((int)Dst.None, (int)Dst.LongDaySecondPart)
            : Dst.None;

    /// <returns>Wh for each quarter of the clock, null where there is none.</returns>
    private static int?[] ReadQuarters(Element element)
    {
        var wh = new int?[WallClock.Quarters];
        foreach (var (name, text) in element.Attributes)
        {
            if (!TryParseQuarter(name, out var quarter) || Element.ToField(name, text) is not { } kwh)
            {
                continue;
            }

            if (quarter is < 1 or > WallClock.Quarters)
            {
                throw kwh.Refusal("is outside E1 to E96");
            }

            wh[quarter - 1] = WallClock.ParseWh(kwh);
        }

        return wh;
    }

    /// <summary>The number in an attribute's name such as <c>E17</c>.</summary>
    private static bool TryParseQuarter(string name, out int quarter)
    {
        quarter = 0;
        return name.StartsWith('E')
            && int.TryParse(name.AsSpan(1), NumberStyles.None, CultureInfo.InvariantCulture, out quarter);
    }
}
