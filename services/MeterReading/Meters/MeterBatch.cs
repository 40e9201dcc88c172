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
    private static readonly Counter<long> Measured = Telemetry.Meter.CreateCounter<long>(
        "billing.months.measured",
        description: "Versions of monthly consumption"
    );

    private readonly UnitOfWork _work;
    private readonly Dictionary<string, Meter> _meters;
    private readonly Dictionary<Pod, List<object>> _events = [];
    private readonly Dictionary<string, CurveMonth> _curves = [];

    private MeterBatch(UnitOfWork work, Dictionary<string, Meter> meters) => (_work, _meters) = (work, meters);

    public Meter this[Pod pod] => _meters.GetValueOrDefault(pod.ToString()) ?? new Meter(pod.ToString());

    public static async Task<MeterBatch> Lock(UnitOfWork work, IEnumerable<Pod> pods)
    {
        List<string> ids = [.. pods.Select(pod => pod.ToString())];
        await work.Lock(ids);
        return new MeterBatch(work, await work.Load<Meter>(ids));
    }

    public void Record(Pod pod, IMeterEvent happened)
    {
        if (this[pod].IsNews(happened))
        {
            _meters[pod.ToString()] = this[pod].Apply(happened);
            _events[pod] = [.. _events.GetValueOrDefault(pod, []), happened];
        }
    }

    public async Task Record(IEnumerable<Sourced<CurveDay>> days, BandCalendar calendar)
    {
        var months = days.ToLookup(day => CurveMonth.IdFor(day.Value.Pod, day.Value.Day.ToYearMonth()));
        await LoadCurves(months.Select(month => month.Key));
        foreach (var month in months)
        {
            var (pod, known) = (
                month.First().Value.Pod,
                _curves.GetValueOrDefault(month.Key) ?? new CurveMonth(month.Key, [])
            );
            var received = new CurveDaysReceived([
                .. month.ExceptBy(known.Days.Select(day => day.Value), day => day.Value),
            ]);
            if (received.Days.Count > 0)
            {
                var curve = _curves[month.Key] = known.Apply(received);
                _work.Append(curve, [received]);
                Record(pod, curve.SumDays(received.Days.Select(day => day.Value.Day), this[pod].CurveDays, calendar));
            }
        }
    }

    public async Task Save()
    {
        var changed = _events.Keys.SelectMany(pod => MonthMeasurer.MeasureChanged(this[pod])).ToList();
        await LoadCurves(changed.Where(month => month.WholeCurve).Select(month => CurveOf(month.Consumption)));

        List<MonthConsumption> months = [];
        foreach (var (month, fingerprint, wholeCurve) in changed)
        {
            months.Add(wholeCurve ? month with { Hourly = _curves[CurveOf(month)].SumByHour(month.Days) } : month);
            Record(month.Supply.Pod, new ConsumptionSettled(months[^1], fingerprint));
        }

        foreach (var (pod, events) in _events)
        {
            _work.Append(this[pod], events);
        }

        _work.Publish(months.GroupBy(month => month.Supply), batch => new ConsumptionMeasured(batch));
        _work.AfterCommit(() =>
            months.ForEach(month =>
                Measured.Add(
                    1,
                    "quality",
                    month.Problem is null ? month.Stretches.Min(stretch => stretch.Quality).Word() : "problem"
                )
            )
        );
    }

    private static string CurveOf(MonthConsumption month) => CurveMonth.IdFor(month.Supply.Pod, month.Month);

    private async Task LoadCurves(IEnumerable<string> ids)
    {
        if (ids.Except(_curves.Keys).ToList() is { Count: > 0 } missing)
        {
            foreach (var (id, curve) in await _work.Load<CurveMonth>(missing))
            {
                _curves[id] = curve;
            }
        }
    }
}
