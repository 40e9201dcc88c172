using Billing.Inputs;
using Billing.MeterReading.Meters;
using Billing.Platform.Storage;
using Billing.Pricing.Calendar;
using Billing.ServiceDefaults.Files;

namespace Billing.MeterReading.Intake;

internal sealed class MeterImporter(Store store, BandCalendar calendar) : IFileImporter
{
    public async Task<ImportOutcome> Import(FileRecord file, FileContent content)
    {
        var data = (MeterContent)content;
        var events = data
            .Readings.Select(row => (row.Value.Pod, Event: (IMeterEvent)new ReadingReceived(Sourced(row))))
            .Concat(data.Periods.Select(row => (row.Value.Pod, Event: (IMeterEvent)new PeriodReceived(Sourced(row)))))
            .Concat(
                data.Technical.Select(row => row.Value)
                    .Where(each => each.Digits is not null)
                    .Select(each =>
                        (each.Pod, Event: (IMeterEvent)new DigitsNoted(each.From, each.Stamp, each.Digits!.Value))
                    )
            )
            .ToLookup(each => each.Pod, each => each.Event);
        var curves = data.Curves.ToLookup(row => row.Value.Pod, Sourced);

        // The digits alone concern no contract.
        var technical = data
            .Technical.Where(row =>
                row.Value with { Digits = null } != new TechnicalData(row.Value.Pod, row.Value.From, row.Value.Stamp)
            )
            .ToLookup(
                row => row.Value.Pod,
                row => new SourcedTechnicalData(row.Value, Sources.File(file.Id, row.Line))
            );

        List<Pod> unknown = [];
        foreach (
            var pods in events
                .Select(each => each.Key)
                .Union(curves.Select(each => each.Key))
                .Union(technical.Select(each => each.Key))
                .Chunk(UnitOfWork.BatchSize)
        )
        {
            unknown.AddRange(
                await store.InTransaction(async work =>
                {
                    var meters = await MeterBatch.Lock(work, pods);
                    foreach (
                        var (pod, happened) in pods.SelectMany(pod => events[pod], (pod, happened) => (pod, happened))
                    )
                    {
                        meters.Record(pod, happened);
                    }

                    await meters.Record(pods.SelectMany(pod => curves[pod]), calendar);
                    await meters.Save();
                    work.Publish(pods.Select(pod => technical[pod]), batch => new TechnicalDataReceived(batch));
                    return Array.FindAll(pods, pod => meters[pod].Supplies.Count == 0);
                })
            );
        }

        return new ImportOutcome(
            [],
            unknown.Count == 0
                ? []
                :
                [
                    $"{unknown.Count} of its PODs, such as {unknown[0]}, have no supply yet: their data is kept until they do",
                ]
        );

        Sourced<T> Sourced<T>(Row<T> row) => new(row.Value, Sources.File(file.Id, row.Line));
    }
}
