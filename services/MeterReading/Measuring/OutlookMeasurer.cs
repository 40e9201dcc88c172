using Billing.MeterReading.Meters;

namespace Billing.MeterReading.Measuring;

/// <summary>Gives each month of a plan's outlook its consumption: measured where it can be, else estimated.</summary>
internal static class OutlookMeasurer
{
    private const int MonthsInYear = 12;

    public static MeasuredOutlook Measure(OutlookRequest request, Meter meter)
    {
        var supply = request.Supply;

        // The request may overtake the message that tells the meter of its supply.
        var noted = new SupplyNoted(supply);
        var timeline = new ConsumptionTimeline(meter.IsNews(noted) ? meter.Apply(noted) : meter);
        var estimator = new ConsumptionEstimator(meter, timeline, supply);

        List<MonthConsumption> months = [];
        foreach (var month in request.Years.SelectMany(TwelveMonthsFrom))
        {
            if (supply.DaysIn(month) is not { } days)
            {
                continue;
            }

            // Data that cannot be billed cannot be forecast from either, so its days are estimated too.
            var spans = timeline.SpansOver(days).FindAll(span => span.Problem is null);
            var estimates = spans.FindGapsIn(days).Select(estimator.Estimate);
            var blank = new MonthConsumption(supply.Id, month, Version: 0, days, []);
            var measured = MonthBuilder.Build(blank, spans, estimates, timeline);
            months.Add(WithFiguresOnly(measured.Consumption));
        }

        return new MeasuredOutlook(request, months);
    }

    private static IEnumerable<YearMonth> TwelveMonthsFrom(YearMonth first) =>
        Enumerable.Range(0, MonthsInYear).Select(offset => first.PlusMonths(offset));

    private static MonthConsumption WithFiguresOnly(MonthConsumption month) =>
        month with
        {
            Readings = [],
            Stretches = [.. month.Stretches.Select(stretch => stretch with { Basis = "", Sources = [] })],
        };
}
