using Billing.MeterReading.Measuring;
using Billing.MeterReading.Meters;
using Billing.Platform.Messaging;
using Billing.Platform.Storage;

namespace Billing.MeterReading.Intake;

/// <summary>
/// Adds each month's consumption to a plan's outlook, and passes it on to rating. It closes no month, and stores
/// nothing.
/// </summary>
internal sealed class OutlookHandler : IHandler<OutlooksRequested>
{
    public static MeasuredOutlook Measure(OutlookRequest request, Meter meter)
    {
        var (supply, timeline) = (request.Supply, new ConsumptionTimeline(meter));
        var estimator = new ConsumptionEstimator(meter, timeline, supply);
        return new MeasuredOutlook(
            request,
            [
                .. request
                    .Years.SelectMany(_ => Enumerable.Range(0, 12), (first, n) => first.PlusMonths(n))
                    .Where(month => supply.DaysIn(month) is not null)
                    .Select(month =>
                    {
                        // Data that cannot be billed cannot be forecast from either, so its days are estimated too.
                        var days = supply.DaysIn(month)!.Value;
                        var spans = timeline.SpansOver(days).FindAll(span => span.Problem is null);
                        var consumption = MonthMeasurer
                            .Measure(
                                new MonthConsumption(supply.Id, month, 0, days, []),
                                spans,
                                ConsumptionTimeline.Gaps(days, spans).Select(estimator.Estimate),
                                timeline
                            )
                            .Consumption;
                        return consumption with
                        {
                            Readings = [],
                            Stretches =
                            [
                                .. consumption.Stretches.Select(stretch => stretch with { Basis = "", Sources = [] }),
                            ],
                        };
                    }),
            ]
        );
    }

    public async Task Handle(OutlooksRequested message, UnitOfWork work)
    {
        var meters = await MeterBatch.Lock(work, message.Requests.Select(request => request.Supply.Id.Pod));
        work.Publish(
            new OutlooksMeasured([
                .. message.Requests.Select(request => Measure(request, meters[request.Supply.Id.Pod])),
            ])
        );
    }
}
