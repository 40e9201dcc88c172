using Billing.Inputs;
using Billing.MeterReading.Meters;
using Billing.Platform.Storage;
using Billing.Pricing.Calendar;
using Billing.ServiceDefaults.Files;

namespace Billing.MeterReading.Intake;

/// <summary>Imports a file of meter data, in one transaction for each batch of PODs.</summary>
internal sealed class MeterImporter(Store store, BandCalendar calendar) : IFileImporter
{
    public async Task<ImportOutcome> Import(FileRecord file, FileContent content)
    {
        var meterFile = new MeterFile(file.Id, (MeterContent)content);
        List<Pod> unsupplied = [];
        foreach (var pods in meterFile.Pods.Chunk(UnitOfWork.BatchSize))
        {
            unsupplied.AddRange(await store.InTransaction(work => ImportBatch(work, meterFile, pods)));
        }

        if (unsupplied.Count == 0)
        {
            return new ImportOutcome([], []);
        }

        var note =
            $"{unsupplied.Count} of its PODs, such as {unsupplied[0]}"
            + ", have no supply yet: their data is kept until they do";
        return new ImportOutcome([], [note]);
    }

    /// <returns>Those of the PODs that have no supply yet.</returns>
    private async Task<Pod[]> ImportBatch(UnitOfWork work, MeterFile file, Pod[] pods)
    {
        var meters = await MeterBatch.Lock(work, pods);
        foreach (var pod in pods)
        {
            foreach (var happened in file.Events[pod])
            {
                meters.Record(pod, happened);
            }
        }

        await meters.RecordCurves(pods.SelectMany(pod => file.CurveDays[pod]), calendar);
        await meters.Save();
        work.Publish(pods.Select(pod => file.ContractData[pod]), batch => new TechnicalDataReceived(batch));
        return Array.FindAll(pods, pod => meters[pod].Supplies.Count == 0);
    }
}
