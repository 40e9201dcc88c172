using System.Diagnostics.Metrics;
using Billing.Inputs;
using Billing.MeterReading.Measuring;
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
    private readonly Dictionary<Pod, List<object>> _events = [];
    private readonly Dictionary<string, CurveMonth> _curves = [];

    private MeterBatch(UnitOfWork work, Dictionary<string, Meter> meters)
    {
        _work = work;
        _meters = meters;
    }

    /// <summary>The meter with all that was recorded so far. It is empty for a POD that is new.</summary>
    public Meter this[Pod pod] => _meters.GetValueOrDefault(pod.ToString()) ?? new Meter(pod.ToString());

    public static async Task<MeterBatch> Lock(UnitOfWork work, IEnumerable<Pod> pods)
    {
        List<string> ids = [.. pods.Select(pod => pod.ToString())];
        await work.Lock(ids);
        return new MeterBatch(work, await work.Load<Meter>(ids));
    }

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

    /// <summary>Keeps the quarter-hours with their month, and gives the meter each day's totals.</summary>
    public async Task RecordCurves(IEnumerable<Sourced<CurveDay>> days, BandCalendar calendar)
    {
        var months = days.ToLookup(day => CurveMonth.IdFor(day.Value.Pod, day.Value.Day.ToYearMonth()));
        await LoadCurves(months.Select(month => month.Key));
        foreach (var month in months)
        {
            var known = _curves.GetValueOrDefault(month.Key) ?? new CurveMonth(month.Key, []);
            var newDays = month.ExceptBy(known.Days.Select(day => day.Value), day => day.Value).ToList();
            if (newDays.Count == 0)
            {
                continue;
            }

            var received = new CurveDaysReceived(newDays);
            var curve = known.Apply(received);
            _curves[month.Key] = curve;
            _work.Append(curve, [received]);

            var pod = month.First().Value.Pod;
            Record(pod, curve.SumDays(newDays.Select(day => day.Value.Day), this[pod].CurveDays, calendar));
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
        }

        _work.Publish(months.GroupBy(month => month.Supply), batch => new ConsumptionMeasured(batch));
        _work.AfterCommit(() => CountMeasured(months));
    }

    private async Task<List<MonthConsumption>> SettleChangedMonths()
    {
        var changed = _events.Keys.SelectMany(pod => MonthMeasurer.MeasureChanged(this[pod])).ToList();
        await LoadCurves(changed.Where(month => month.WholeCurve).Select(month => CurveIdFor(month.Consumption)));

        List<MonthConsumption> months = [];
        foreach (var measured in changed)
        {
            var month = measured.WholeCurve ? WithHourlyCurve(measured.Consumption) : measured.Consumption;
            months.Add(month);
            Record(month.Supply.Pod, new ConsumptionSettled(month, measured.Fingerprint));
        }

        return months;
    }

    private MonthConsumption WithHourlyCurve(MonthConsumption month)
    {
        var curve = _curves[CurveIdFor(month)];
        return month with { Hourly = curve.SumByHour(month.Days) };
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
