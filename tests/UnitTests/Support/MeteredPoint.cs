using Billing.Inputs;
using Billing.MeterReading.Intake;
using Billing.MeterReading.Measuring;
using Billing.MeterReading.Meters;
using Billing.MeterReading.Questions;
using Billing.MeterReading.Readings;

namespace Billing.UnitTests.Support;

/// <summary>One POD in meter-reading, without its storage.</summary>
internal sealed class MeteredPoint(Pod pod)
{
    private readonly Dictionary<YearMonth, CurveMonth> _curves = [];
    private readonly List<IMeterEvent> _events = [];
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
            .Aggregate(this, (point, file) => point.Receive((MeterContent)file.Read(), file.ComputeId()));

    /// <param name="earlierIds">The other ids under which the same file was imported.</param>
    public MeteredPoint Receive(MeterContent data, string fileId, params IReadOnlyCollection<string> earlierIds)
    {
        var file = new MeterFile(fileId, data);
        List<IMeterEvent> events = [file.FindMisread(_meter, earlierIds), .. file.Events[pod]];
        foreach (var month in file.CurveDays[pod].Select(day => day.Value.Day.ToYearMonth()).Distinct())
        {
            var known = _curves.GetValueOrDefault(month) ?? new CurveMonth(CurveMonth.IdFor(pod, month), []);
            var received = file.FindCurveChanges(pod, known, earlierIds);
            _curves[month] = known.Apply(received);
            events.AddRange(_curves[month].Sum(received, _meter, Tariffs.Calendar));
        }

        return Record(events);
    }

    /// <summary>Takes back the reading that arrived last.</summary>
    public MeteredPoint TakeBackLast() => Record(new ReadingTakenBack(_meter.Readings[^1], "made up", default));

    public MeteredPoint TakeBack(Flow flow)
    {
        var input = flow.ToFile();
        var file = new MeterFile(input.ComputeId(), (MeterContent)input.Read());
        List<IMeterEvent> events = [.. file.TakeBack(_meter, [], "made up", default)];
        foreach (var (month, known) in _curves.ToList())
        {
            var withdrawn = file.TakeBack(known, []);
            _curves[month] = known.Apply(withdrawn);
            events.AddRange(_curves[month].Sum(withdrawn, _meter, Tariffs.Calendar));
        }

        return Record(events);
    }

    /// <summary>Answers on the latest reconstruction.</summary>
    public MeteredPoint Answer(ReconstructionUse use)
    {
        var id = ReconstructionView.ListAll(_meter).Last().Id;
        var answer = new ReconstructionAnswer
        {
            Reconstruction = id,
            Answer = use,
            Reason = "made up",
        };
        var answered = answer.ToEvent(_meter)!;
        Assert.Null(ReconstructionAnswer.FindObstacle(_meter, answered));
        return Record(answered);
    }

    /// <summary>What the readings' page shows.</summary>
    public PodReadings View() => PodReadings.FromEvents(pod, _events, _curves.Values);

    public MeteredPoint Record(params IEnumerable<IMeterEvent> events)
    {
        foreach (var happened in events.Where(happened => _meter.IsNews(happened)))
        {
            _meter = _meter.Apply(happened);
            _events.Add(happened);
        }

        foreach (var changed in MonthMeasurer.MeasureChanged(_meter).ToList())
        {
            var month = changed.Consumption;
            Told.Add(
                month with
                {
                    Hourly = changed.WholeCurve ? _curves[month.Month].SumByHour(changed.CurveParts) : null,
                }
            );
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
