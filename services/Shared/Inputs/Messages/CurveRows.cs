using Billing.Inputs.Curves;
using Billing.Inputs.Sii;
using Billing.Pricing.Calendar;

namespace Billing.Inputs.Messages;

/// <summary>A day's curve. Unlike a flow's, it lists the quarter-hours that really passed, in order.</summary>
internal static class CurveRows
{
    private static readonly string[] Values = ["active_kwh", "reactive_kvarh", "peak_kw"];

    public static MeterRows Read(MessageRow row)
    {
        var (cancels, heading) = (row.Cancels(Values), row.Heading(row.Fields));
        var curve = new CurveDay
        {
            Pod = heading.Pod,
            Day = heading.Day,
            Stamp = heading.Stamp,
            Quality = heading.Quality,
            Validated = heading.Validated,
            PeakKw = heading.PeakKw,
            Cancels = cancels,
            Active = cancels
                ? null
                : CurveOf(row.Fields, "active_kwh", heading.Day) ?? throw row.Fields.Missing("active_kwh"),
            Reactive = CurveOf(row.Fields, "reactive_kvarh", heading.Day),
        };
        return new MeterRows { Curves = { new(row.Line, curve) } };
    }

    private static Curve? CurveOf(JsonFields row, string name, LocalDate day) =>
        (row.List(name)?.GetArrayLength(), Rome.HoursIn(day) * 4) switch
        {
            (null, _) => null,
            var (given, quarters) when given != quarters => throw new RefusalException(
                $"{name} has {given} values, but {day.Iso()} has {quarters} quarter-hours"
            ),
            _ => new Curve([.. row.Numbers(name)!.Select(WallClock.WhOf)]),
        };
}
