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
    public async Task Handle(OutlooksRequested message, UnitOfWork work)
    {
        var meters = await MeterBatch.Lock(work, message.Requests.Select(request => request.Supply.Id.Pod));
        var outlooks = message.Requests.Select(request =>
            OutlookMeasurer.Measure(request, meters[request.Supply.Id.Pod])
        );
        work.Publish(new OutlooksMeasured([.. outlooks]));
    }
}
