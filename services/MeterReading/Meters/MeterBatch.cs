using System.Diagnostics.Metrics;
using Billing.Inputs;
using Billing.MeterReading.Measuring;
using Billing.MeterReading.Questions;
using Billing.Platform.Hosting;
using Billing.Platform.Storage;
using Billing.Pricing.Calendar;

namespace Billing.MeterReading.Meters;

/// <summary>
/// Some PODs' meters, locked for one transaction. Whatever is recorded, saving measures their months again.
/// </summary>
internal sealed class MeterBatch
{
    private static readonly Counter<long> MonthsMeasured = Telemetry.Meter.CreateCounter<long>(
        "billing.months.measured",
        description: "Versions of monthly consumption"
    );

    private readonly UnitOfWork _work;
    private readonly Dictionary<string, Meter> _meters;
    private readonly HashSet<string> _hadQuestions;
    private readonly Dictionary<Pod, List<object>> _events = [];
    private readonly Dictionary<string, CurveMonth> _curves = [];

    private MeterBatch(UnitOfWork work, Dictionary<string, Meter> meters)
    {
        _work = work;
        _meters = meters;
        _hadQuestions = [.. meters.Values.Where(MeterQuestions.AreOpenOn).Select(meter => meter.Id)];
    }

    /// <summary>The meter with all that was recorded so far. It is empty for a POD that is new.</summary>
    public Meter this[Pod pod] => _meters.GetValueOrDefault(pod.ToString()) ?? new Meter(pod.ToString());

    public static async Task<MeterBatch> Lock(UnitOfWork work, IEnumerable<Pod> pods)
    {
        List<string> ids = [.. pods.Select(pod => pod.ToString())];
        await work.Lock(ids);
        return new MeterBatch(work, await work.Load<Meter>(ids));
    }

    /// <summary>For a migration, which runs alone and may touch more meters than could be locked.</summary>
    public static MeterBatch WithoutLocks(UnitOfWork work, IEnumerable<Meter> meters) =>
        new(work, meters.ToDictionary(meter => meter.Id));

    /// <summary>An event that tells the meter nothing new is dropped.</summary>
    public void Record(Pod pod, IMeterEvent happened)
    {
        var meter = this[pod];
        if (meter.IsNews(happened))
        {
            _meters[pod.ToString()] = meter.Apply(happened);
            _events[pod] = [.. _events.GetValueOrDefault(pod, []), happened];
        }
    }

    /// <summary>Has saving measure a meter of which nothing was recorded.</summary>
    public void MeasureAgain(Pod pod) => _events.TryAdd(pod, []);

    /// <summary>The months of the curve that these days fall in. A month that is new is empty.</summary>
    public async Task<List<CurveMonth>> LoadCurvesOf(IEnumerable<Sourced<CurveDay>> days)
    {
        var ids = days.Select(day => CurveMonth.IdFor(day.Value)).Distinct().ToList();
        await LoadCurves(ids);
        return ids.ConvertAll(id => _curves.GetValueOrDefault(id) ?? new CurveMonth(id, []));
    }

    /// <summary>Keeps the quarter-hours with their month, and gives the meter each day's totals.</summary>
    public void RecordCurve(Pod pod, CurveMonth known, CurveDaysReceived received, BandCalendar calendar)
    {
        if (received.Days.Count + received.Withdrawn.Count == 0)
        {
            return;
        }

        var curve = known.Apply(received);
        _curves[curve.Id] = curve;
        _work.Append(curve, [received]);
        foreach (var summed in curve.Sum(received, this[pod], calendar))
        {
            Record(pod, summed);
        }
    }

    /// <summary>
    /// Measures the meters that changed, appends their events, and tells rating of each changed month.
    /// </summary>
    public async Task Save()
    {
        var months = await SettleChangedMonths();
        foreach (var (pod, events) in _events)
        {
            _work.Append(this[pod], events);
            ListForOffice(this[pod]);
        }

        _work.Publish(months.GroupBy(month => month.Supply), batch => new ConsumptionMeasured(batch));
        _work.AfterCommit(() => CountMeasured(months));
    }

    private void ListForOffice(Meter meter)
    {
        if (MeterQuestions.AreOpenOn(meter))
        {
            _work.Session.Store(new QuestionedMeter(meter.Id));
        }
        else if (_hadQuestions.Contains(meter.Id))
        {
            _work.Session.Delete<QuestionedMeter>(meter.Id);
        }
    }

    private async Task<List<MonthConsumption>> SettleChangedMonths()
    {
        var changed = _events.Keys.SelectMany(pod => MonthMeasurer.MeasureChanged(this[pod])).ToList();
        await LoadCurves(changed.Where(month => month.WholeCurve).Select(month => CurveIdFor(month.Consumption)));

        List<MonthConsumption> months = [];
        foreach (var measured in changed)
        {
            var month = measured.WholeCurve ? WithHourlyCurve(measured) : measured.Consumption;
            months.Add(month);
            Record(month.Supply.Pod, new ConsumptionSettled(month, measured.Fingerprint));
        }

        return months;
    }

    private MonthConsumption WithHourlyCurve(MeasuredMonth measured)
    {
        var curve = _curves[CurveIdFor(measured.Consumption)];
        return measured.Consumption with { Hourly = curve.SumByHour(measured.CurveParts) };
    }

    private async Task LoadCurves(IEnumerable<string> ids)
    {
        var missing = ids.Except(_curves.Keys).ToList();
        if (missing.Count == 0)
        {
            return;
        }

        foreach (var (id, curve) in await _work.Load<CurveMonth>(missing))
        {
            _curves[id] = curve;
        }
    }

    private static string CurveIdFor(MonthConsumption month) => CurveMonth.IdFor(month.Supply.Pod, month.Month);

    private static void CountMeasured(List<MonthConsumption> months)
    {
        foreach (var month in months)
        {
            var quality = month.Problem is null ? month.Stretches.Min(stretch => stretch.Quality).Word() : "problem";
            MonthsMeasured.Add(1, "quality", quality);
        }
    }
}
