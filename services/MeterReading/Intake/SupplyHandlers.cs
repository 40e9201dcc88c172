using Billing.MeterReading.Meters;
using Billing.Platform.Messaging;
using Billing.Platform.Storage;
using Billing.Pricing.Calendar;

namespace Billing.MeterReading.Intake;

/// <summary>
/// Tells each meter which supplies it has, the readings that came with them, and which months invoicing has closed.
/// </summary>
internal sealed class SupplyHandlers(IClock clock) : IHandler<SuppliesChanged>, IHandler<MonthsClosed>
{
    public async Task Handle(SuppliesChanged message, UnitOfWork work)
    {
        var meters = await MeterBatch.Lock(work, message.Supplies.Select(contract => contract.Supply.Id.Pod));
        foreach (var contract in message.Supplies)
        {
            var pod = contract.Supply.Id.Pod;
            var noted = new SupplyNoted(contract.Supply);
            if (!meters[pod].IsNews(noted))
            {
                continue;
            }

            meters.Record(pod, noted);
            foreach (var change in HandedInReadings.FindChanges(meters[pod], contract, clock.Now()))
            {
                meters.Record(pod, change);
            }
        }

        await meters.Save();
    }

    public async Task Handle(MonthsClosed message, UnitOfWork work)
    {
        var meters = await MeterBatch.Lock(work, message.Supplies.Select(closed => closed.Supply.Pod));
        foreach (var closed in message.Supplies)
        {
            meters.Record(closed.Supply.Pod, new SupplyMonthsClosed(closed));
        }

        await meters.Save();
    }
}
