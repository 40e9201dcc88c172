using Billing.Inputs;
using Billing.MeterReading.Meters;
using Billing.Platform.Storage;
using Billing.Pricing.Calendar;
using Billing.ServiceDefaults.Companies;
using Billing.ServiceDefaults.Files;

namespace Billing.MeterReading.Intake;

/// <summary>
/// Imports a file of meter data, in one transaction for each batch of PODs. If the same file was imported before, what
/// is read now replaces what was read then.
/// </summary>
internal sealed class MeterImporter(Store store, IClock clock, BandCalendar calendar, CompanyCopyStore company)
    : IFileImporter
{
    public Task<string?> LoadAddressee() => company.LoadVatNumber();

    public async Task<ImportOutcome> Import(FileRecord file, FileContent content)
    {
        var meterFile = new MeterFile(file.Id, (MeterContent)content);
        List<Pod> unsupplied = [];
        foreach (var pods in meterFile.Pods.Chunk(UnitOfWork.BatchSize))
        {
            unsupplied.AddRange(await store.InTransaction(work => ImportBatch(work, meterFile, file.Sha256, pods)));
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

    public async Task TakeBack(FileRecord file, FileContent content, string reason)
    {
        var meterFile = new MeterFile(file.Id, (MeterContent)content);
        foreach (var pods in meterFile.Pods.Chunk(UnitOfWork.BatchSize))
        {
            await store.InTransaction(work => TakeBackBatch(work, meterFile, file.Sha256, pods, reason));
        }
    }

    /// <returns>The ids of those files that have this hash.</returns>
    private static async Task<List<string>> KeepSameBytes(UnitOfWork work, IEnumerable<string> ids, string sha256)
    {
        var files = await work.Session.LoadMany<FileRecord>(ids);
        return [.. files.Where(other => other.Sha256 == sha256).Select(other => other.Id)];
    }

    private async Task TakeBackBatch(UnitOfWork work, MeterFile file, string sha256, Pod[] pods, string reason)
    {
        var meters = await MeterBatch.Lock(work, pods);
        var curves = await meters.LoadCurvesOf(pods.SelectMany(pod => file.CurveDays[pod]));
        var sameStampIds = file.FindFilesWithSameStamp(pods.Select(pod => meters[pod]), curves);
        var earlierIds = await KeepSameBytes(work, sameStampIds, sha256);

        foreach (var pod in pods)
        {
            foreach (var happened in file.TakeBack(meters[pod], earlierIds, reason, clock.Today()))
            {
                meters.Record(pod, happened);
            }
        }

        foreach (var curve in curves)
        {
            meters.RecordCurve(curve.ReadPod(), curve, file.TakeBack(curve, earlierIds), calendar);
        }

        await meters.Save();
    }

    /// <returns>Those of the PODs that have no supply yet.</returns>
    private async Task<Pod[]> ImportBatch(UnitOfWork work, MeterFile file, string sha256, Pod[] pods)
    {
        var meters = await MeterBatch.Lock(work, pods);
        var curves = await meters.LoadCurvesOf(pods.SelectMany(pod => file.CurveDays[pod]));
        var sameStampIds = file.FindFilesWithSameStamp(pods.Select(pod => meters[pod]), curves);
        var earlierIds = await KeepSameBytes(work, sameStampIds, sha256);

        foreach (var pod in pods)
        {
            meters.Record(pod, file.FindMisread(meters[pod], earlierIds));
            foreach (var happened in file.Events[pod])
            {
                meters.Record(pod, happened);
            }
        }

        foreach (var curve in curves)
        {
            var pod = curve.ReadPod();
            meters.RecordCurve(pod, curve, file.FindCurveChanges(pod, curve, earlierIds), calendar);
        }

        await meters.Save();
        work.Publish(pods.Select(pod => file.ContractData[pod]), batch => new TechnicalDataReceived(batch));
        var protections = pods.Select(pod => file.ContractData[pod].Where(row => row.Data.Disconnectable is not null));
        work.Publish(protections, batch => new ProtectionsReceived(batch));
        return Array.FindAll(pods, pod => meters[pod].Supplies.Count == 0);
    }
}
