using Billing.Inputs.Curves;
using Billing.Inputs.Sii;
using Billing.Pricing.Calendar;

namespace Billing.Inputs.Messages;

/// <summary>A day's curve. Unlike a flow's, it lists the quarter-hours that really passed, in order.</summary>
internal static class CurveRows
{
    private const string ActiveField = "active_kwh";
    private const string ReactiveField = "reactive_kvarh";

    private static readonly string[] ValueFields = [ActiveField, ReactiveField, "peak_kw"];

    public static MeterRows Read(MessageRow row)
    {
        var fields = row.Fields;
        row.AllowOnlyCommonFieldsAnd(ValueFields);
        var cancels = row.IsCancellation(ValueFields);
        var reading = row.StartReading(fields);
        var curve = new CurveDay
        {
            Pod = reading.Pod,
            Day = reading.Day,
            Stamp = reading.Stamp,
            Quality = reading.Quality,
            Validated = reading.Validated,
            PeakKw = reading.PeakKw,
            Cancels = cancels,
            Active = cancels ? null : ReadCurve(fields, ActiveField, reading.Day),
            Reactive = fields.Has(ReactiveField) ? ReadCurve(fields, ReactiveField, reading.Day) : null,
        };
        return new MeterRows { Curves = { new(row.Line, curve) } };
    }

    private static Curve ReadCurve(JsonFields fields, string name, LocalDate day)
    {
        var given = fields.RequiredList(name).GetArrayLength();
        var quarters = Rome.HoursIn(day) * WallClock.QuartersPerHour;
        if (given != quarters)
        {
            throw new RefusalException($"{name} has {given} values, but {day.Iso()} has {quarters} quarter-hours");
        }

        return new Curve([.. fields.RequiredNumbers(name).Select(WallClock.ParseWh)]);
    }
}
