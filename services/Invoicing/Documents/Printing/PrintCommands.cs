using System.IO.Compression;
using Billing.Invoicing.Common;
using Billing.Invoicing.Common.Failures;
using Billing.Platform.Storage;
using Marten;

namespace Billing.Invoicing.Documents.Printing;

/// <summary>Gathers the documents that go on paper into zips for the printer.</summary>
internal static class PrintCommands
{
    public const int MostDocuments = 1000;

    /// <summary>The zip's folder for what must go by registered post, with a return receipt.</summary>
    private const string RegisteredFolder = "raccomandate/";

    /// <summary>A zip that has reached this size takes no further document.</summary>
    private const int FullZipBytes = 50_000_000;

    /// <returns>Null if no document waits to be printed.</returns>
    public static async Task<PrintBatch?> MakeBatch(
        UnitOfWork work,
        Store store,
        FailureCommands failures,
        LocalDate today
    )
    {
        await work.Lock(Locks.Printing);
        var round = WorkRound.ForDay(WorkStep.Printing, today);
        var waiting = await PaperQueries.ListWaiting(work.Session, round, PaperSteps.Print, MostDocuments);

        var earlierBatches = await work.Session.Query<PrintBatch>().CountAsync();
        var id = $"{today.Iso()}-{earlierBatches + 1:D6}";
        var sent = new PaperSent(today, Delivery.Paper, id);
        var outcome = await failures.WorkThrough<IReadOnlyList<PrintFile>>(
            work,
            round,
            waiting,
            [],
            (attempt, ids, taken) => TakeUntilFull(attempt, store, ids, taken, sent)
        );
        if (outcome.State is not { Count: > 0 } files)
        {
            return null;
        }

        var batch = new PrintBatch(id, today, files.Count, await work.StoreBlob(await Zip(files)))
        {
            Registered = files.Count(file => file.IsRegistered),
        };
        work.Session.Insert(batch);
        return batch;
    }

    /// <summary>Records documents as sent, for as long as the zip has room.</summary>
    /// <returns>The files that were taken before, and then theirs.</returns>
    private static async Task<IReadOnlyList<PrintFile>> TakeUntilFull(
        UnitOfWork work,
        Store store,
        IReadOnlyList<string> ids,
        IReadOnlyList<PrintFile> taken,
        PaperSent sent
    )
    {
        var papers = await work.Load<PaperRecord>(ids);
        List<PrintFile> files = [.. taken];
        var size = files.Sum(file => file.Pdf.Length);
        foreach (var paper in ids.Select(id => papers[id]))
        {
            if (size >= FullZipBytes)
            {
                break;
            }

            var pdf = await store.LoadBlob(paper.RequiredPdf);
            files.Add(new PrintFile(paper.FileName(), pdf, IsRegistered: paper.Kind == PaperKind.FormalNotice));
            size += pdf.Length;
            work.Append(paper with { Sent = sent }, [sent]);
        }

        return files;
    }

    private static async Task<byte[]> Zip(IReadOnlyList<PrintFile> files)
    {
        using var bytes = new MemoryStream();
        using (var zip = new ZipArchive(bytes, ZipArchiveMode.Create, leaveOpen: true))
        {
            foreach (var file in files)
            {
                var entry = zip.CreateEntry(
                    file.IsRegistered ? RegisteredFolder + file.Name : file.Name,
                    CompressionLevel.NoCompression
                );
                await using var content = await entry.OpenAsync();
                await content.WriteAsync(file.Pdf);
            }
        }

        return bytes.ToArray();
    }

    private sealed record PrintFile(string Name, byte[] Pdf, bool IsRegistered);
}
