using Billing.Inputs;
using Billing.MeterReading.Intake;
using Billing.MeterReading.Measuring;
using Billing.MeterReading.Meters;

namespace Billing.UnitTests.Support;

/// <summary>One POD in meter-reading, without its storage.</summary>
internal sealed class MeteredPoint(Pod pod)
{
    private readonly Dictionary<YearMonth, CurveMonth> _curves = [];
    private Meter _meter = new(pod.ToString());

    /// <summary>Every version of every month, in the order in which rating is told.</summary>
    public List<MonthConsumption> Told { get; } = [];

    public Meter Meter => _meter;

    public MonthConsumption this[string month] => Told.Last(told => told.Month == Month(month));

    /// <summary>A supply from 1 January 2026, with these flows.</summary>
    public static MeteredPoint With(params IEnumerable<Flow> flows) =>
        new MeteredPoint(Example.Pod).Supplying(Example.Supply()).Receive(flows);

    public MeteredPoint Supplying(Supply supply) => Record(new SupplyNoted(supply));

    public MeteredPoint Close(ClosedSupply closed) => Record(new SupplyMonthsClosed(closed));

    public MeteredPoint CloseThrough(string month) => Close(new ClosedSupply(_meter.Supplies[^1].Id, Month(month)));

    public MeasuredOutlook Measure(OutlookRequest request) => OutlookMeasurer.Measure(request, _meter);

    public MeteredPoint Type(TypedReading typed, LocalDate on)
    {
        Assert.Empty(typed.FindMistakes(on));
        return typed.ToEvent(_meter, pod, on.At(LocalTime.Noon)) is { } received ? Record(received) : this;
    }

    public MeteredPoint Receive(params IEnumerable<Flow> flows) =>
        flows
            .Select(flow => flow.ToFile())
            .Aggregate(this, (point, file) => point.Receive((MeterContent)file.Read(), file.Name));

    public MeteredPoint Receive(MeterContent data, string fileId)
    {
        List<IMeterEvent> events =
        [
            .. Own(data.Readings).Select(reading => new ReadingReceived(reading)),
            .. Own(data.Periods).Select(period => new PeriodReceived(period)),
            .. data
                .Technical.Select(row => row.Value)
                .Where(each => each.Pod == pod && each.Digits > 0)
                .Select(each => new DigitsNoted(each.From, each.Stamp, each.Digits!.Value)),
        ];
        foreach (var days in Own(data.Curves).GroupBy(day => day.Value.Day.ToYearMonth()))
        {
            var curve = _curves[days.Key] = (
                _curves.GetValueOrDefault(days.Key) ?? new CurveMonth(CurveMonth.IdFor(pod, days.Key), [])
            ).Apply(new CurveDaysReceived([.. days]));
            events.Add(curve.SumDays(days.Select(day => day.Value.Day), _meter.CurveDays, Tariffs.Calendar));
        }

        return Record(events);

        IEnumerable<Sourced<T>> Own<T>(IEnumerable<Row<T>> rows)
            where T : MeterDatum =>
            rows.Where(row => row.Value.Pod == pod)
                .Select(row => new Sourced<T>(row.Value, Sources.File(fileId, row.Line)));
    }

    private MeteredPoint Record(params IEnumerable<IMeterEvent> events)
    {
        _meter = events.Aggregate(_meter, (meter, happened) => meter.IsNews(happened) ? meter.Apply(happened) : meter);
        foreach (var changed in MonthMeasurer.MeasureChanged(_meter).ToList())
        {
            var month = changed.Consumption;
            Told.Add(month with { Hourly = changed.WholeCurve ? _curves[month.Month].SumByHour(month.Days) : null });
            _meter = _meter.Apply(new ConsumptionSettled(month, changed.Fingerprint));
        }

        return this;
    }
}

internal static class Consumptions
{
    /// <summary>The month's energy. It must have no problem.</summary>
    public static Energy Wh(this MonthConsumption month)
    {
        Assert.Null(month.Problem);
        return month.Stretches.Aggregate(default(Energy), (sum, stretch) => sum + stretch.Wh);
    }

    public static Quality Quality(this MonthConsumption month) =>
        Assert.Single(month.Stretches.Select(stretch => stretch.Quality).Distinct());
}
