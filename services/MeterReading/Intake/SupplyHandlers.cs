using Billing.MeterReading.Meters;
using Billing.Platform.Messaging;
using Billing.Platform.Storage;

namespace Billing.MeterReading.Intake;

/// <summary>Tells each meter which supplies it has, and which of their months invoicing has closed.</summary>
internal sealed class SupplyHandlers : IHandler<SuppliesChanged>, IHandler<MonthsClosed>
{
    public async Task Handle(SuppliesChanged message, UnitOfWork work)
    {
        var supplies = message.Supplies.Select(changed => changed.Supply).ToList();
        var meters = await MeterBatch.Lock(work, supplies.Select(supply => supply.Id.Pod));
        foreach (var supply in supplies)
        {
            meters.Record(supply.Id.Pod, new SupplyNoted(supply));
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
