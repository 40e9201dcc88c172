using System.Text.Json.Nodes;
using Billing.Inputs.Curves;
using Billing.Pricing;
using Billing.Pricing.Calendar;

namespace Billing.Inputs.Summary;

/// <summary>
/// The whole months in the prices, curves and history of some files. Of a curve it keeps only each day's sums.
/// </summary>
internal sealed class MonthTotals(BandCalendar calendar)
{
    private readonly Dictionary<LocalDate, HourlyValues> _prices = [];
    private readonly Dictionary<YearMonth, PunMeans> _means = [];
    private readonly Dictionary<PodDay, DayTotal> _curves = [];
    private readonly List<MonthTotal> _history = [];

    /// <summary>Whether any prices, curves or history were added, even if they make no whole month.</summary>
    public bool HasData => _prices.Count + _means.Count + _curves.Count + _history.Count > 0;

    /// <summary>Of two prices the later added counts, and of two curves the one with the higher stamp.</summary>
    public void Add(FileContent? content)
    {
        if (content is HourlyPricesContent hourly)
        {
            foreach (var (_, prices) in hourly.Days)
            {
                _prices[prices.Day] = prices;
            }
        }
        else if (content is MonthlyPunContent monthly)
        {
            foreach (var (_, pun) in monthly.Months)
            {
                _means[pun.Month] = pun.Means;
            }
        }
        else if (content is MeterContent meter)
        {
            foreach (var (_, curve) in meter.Curves)
            {
                AddCurve(curve);
            }

            _history.AddRange(meter.Periods.Select(row => row.Value).Where(IsMonthOfHistory).Select(ToMonthTotal));
        }
    }

    public JsonArray ToJson() => [.. DescribePriceMonths(), .. DescribeCurveMonths()];

    private static bool IsMonthOfHistory(PeriodConsumption period) =>
        period is { History: true, Wh.Unbanded: 0 }
        && new DayRange(period.From, period.Day) == DayRange.Of(period.Day.ToYearMonth());

    private static MonthTotal ToMonthTotal(PeriodConsumption period) =>
        new(period.Pod, period.Day.ToYearMonth(), period.Wh);

    private void AddCurve(CurveDay curve)
    {
        var key = new PodDay(curve.Pod, curve.Day);
        var isOutdated = _curves.TryGetValue(key, out var known) && Stamp.Order.Compare(curve.Stamp, known.Stamp) < 0;
        if (isOutdated)
        {
            return;
        }

        var day = new DayRange(curve.Day, curve.Day);
        Energy? wh = curve.Active is { } active ? calendar.Sum(day, active.Values) : null;
        _curves[key] = new DayTotal(curve.Stamp, wh);
    }

    /// <summary>The means of a whole month of hourly prices replace those of a monthly table.</summary>
    private IEnumerable<JsonObject> DescribePriceMonths()
    {
        var months = new SortedDictionary<YearMonth, PunMeans>(_means);
        foreach (var days in _prices.Values.GroupBy(day => day.Day.ToYearMonth()))
        {
            if (calendar.MeansOf(days.Key, days) is { } means)
            {
                months[days.Key] = means;
            }
        }

        return months.Select(month => new JsonObject
        {
            ["month"] = month.Key.Iso(),
            ["f0"] = month.Value.F0,
            ["f1"] = month.Value.F1,
            ["f2"] = month.Value.F2,
            ["f3"] = month.Value.F3,
            ["f23"] = month.Value.F23,
        });
    }

    private IEnumerable<JsonObject> DescribeCurveMonths()
    {
        var pods = _curves.Keys.Select(day => day.Pod).Union(_history.Select(total => total.Pod));
        var hasSeveralPods = pods.Skip(1).Any();
        var months = SumWholeMonths()
            .Concat(_history)
            .OrderBy(total => total.Month)
            .ThenBy(total => total.Pod.ToString(), StringComparer.Ordinal);
        foreach (var (pod, month, wh) in months)
        {
            var json = new JsonObject
            {
                ["month"] = month.Iso(),
                ["f1"] = Round.Kwh(wh.F1),
                ["f2"] = Round.Kwh(wh.F2),
                ["f3"] = Round.Kwh(wh.F3),
            };
            if (hasSeveralPods && pod != CurveExportTable.UnknownPod)
            {
                json.Insert(0, "pod", pod.ToString());
            }

            yield return json;
        }
    }

    private IEnumerable<MonthTotal> SumWholeMonths()
    {
        foreach (var days in _curves.GroupBy(day => (day.Key.Pod, Month: day.Key.Day.ToYearMonth())))
        {
            var (pod, month) = days.Key;
            var measured = days.Select(day => day.Value.Wh).OfType<Energy>().ToList();
            if (measured.Count == DayRange.Of(month).Count)
            {
                yield return new MonthTotal(pod, month, measured.Aggregate((sum, day) => sum + day));
            }
        }
    }

    private readonly record struct PodDay(Pod Pod, LocalDate Day);

    /// <param name="Wh">Null for a day that was cancelled.</param>
    private readonly record struct DayTotal(Stamp Stamp, Energy? Wh);

    private sealed record MonthTotal(Pod Pod, YearMonth Month, Energy Wh);
}
