using Billing.MeterReading.Meters;
using Billing.Platform.Messaging;
using Billing.Platform.Storage;

namespace Billing.MeterReading.Intake;

internal sealed class SupplyHandlers : IHandler<SuppliesChanged>, IHandler<MonthsClosed>
{
    public Task Handle(SuppliesChanged message, UnitOfWork work) =>
        Record(work, [.. message.Supplies.Select(each => (each.Supply.Id.Pod, new SupplyNoted(each.Supply)))]);

    public Task Handle(MonthsClosed message, UnitOfWork work) =>
        Record(work, [.. message.Supplies.Select(each => (each.Supply.Pod, new SupplyMonthsClosed(each)))]);

    private static async Task Record(UnitOfWork work, List<(Pod Pod, IMeterEvent Event)> events)
    {
        var meters = await MeterBatch.Lock(work, events.Select(each => each.Pod));
        events.ForEach(each => meters.Record(each.Pod, each.Event));
        await meters.Save();
    }
}
