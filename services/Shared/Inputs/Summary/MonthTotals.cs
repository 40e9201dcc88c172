using System.Text.Json.Nodes;
using Billing.Inputs.Curves;
using Billing.Pricing;
using Billing.Pricing.Calendar;

namespace Billing.Inputs.Summary;

/// <summary>
/// The whole months in the prices and curves of one or more files. Of a curve it keeps only each day's sums.
/// </summary>
internal sealed class MonthTotals(BandCalendar calendar)
{
    private readonly Dictionary<LocalDate, HourlyValues> _prices = [];
    private readonly Dictionary<YearMonth, PunMeans> _means = [];
    private readonly Dictionary<(Pod Pod, LocalDate Day), (Stamp Stamp, Energy? Wh)> _curves = [];

    /// <summary>Whether any prices or curves were added, even if they make no whole month.</summary>
    public bool Applies => _prices.Count + _means.Count + _curves.Count > 0;

    /// <summary>Of two prices the later added counts, and of two curves the one with the higher stamp.</summary>
    public void Add(FileContent? content)
    {
        foreach (var (_, day) in (content as HourlyPricesContent)?.Days ?? [])
        {
            _prices[day.Day] = day;
        }

        foreach (var (_, pun) in (content as MonthlyPunContent)?.Months ?? [])
        {
            _means[pun.Month] = pun.Means;
        }

        foreach (var (_, curve) in (content as MeterContent)?.Curves ?? [])
        {
            if (
                !_curves.TryGetValue((curve.Pod, curve.Day), out var known)
                || Stamp.Order.Compare(curve.Stamp, known.Stamp) >= 0
            )
            {
                _curves[(curve.Pod, curve.Day)] = (
                    curve.Stamp,
                    curve.Active is { } active ? calendar.Sum(new DayRange(curve.Day, curve.Day), active.Values) : null
                );
            }
        }
    }

    public JsonArray ToJson() => [.. PriceMonths(), .. CurveMonths()];

    private IEnumerable<JsonObject> PriceMonths()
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

    private IEnumerable<JsonObject> CurveMonths()
    {
        var months = _curves
            .Where(day => day.Value.Wh is not null)
            .GroupBy(day => (day.Key.Pod, Month: day.Key.Day.ToYearMonth()), day => day.Value.Wh.GetValueOrDefault())
            .Where(days => days.Count() == DayRange.Of(days.Key.Month).Count)
            .OrderBy(days => days.Key.Month)
            .ThenBy(days => days.Key.Pod.ToString(), StringComparer.Ordinal);
        var severalPods = _curves.Keys.DistinctBy(day => day.Pod).Skip(1).Any();
        foreach (var days in months)
        {
            var wh = days.Aggregate((sum, day) => sum + day);
            var month = new JsonObject
            {
                ["month"] = days.Key.Month.Iso(),
                ["f1"] = Round.Kwh(wh.F1),
                ["f2"] = Round.Kwh(wh.F2),
                ["f3"] = Round.Kwh(wh.F3),
            };
            if (severalPods && days.Key.Pod != CurveExportTable.UnknownPod)
            {
                month.Insert(0, "pod", days.Key.Pod.ToString());
            }

            yield return month;
        }
    }
}
