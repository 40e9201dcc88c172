using System.IO.Compression;
using Billing.Invoicing.Common;
using Billing.Platform.Storage;
using Marten;

namespace Billing.Invoicing.Documents.Printing;

/// <summary>Gathers the documents that go on paper into zips for the printer.</summary>
internal static class PrintCommands
{
    public const int MostDocuments = 1000;

    /// <summary>A zip that has reached this size takes no further document.</summary>
    private const int FullZipBytes = 50_000_000;

    /// <returns>Null if no document waits to be printed.</returns>
    public static async Task<PrintBatch?> MakeBatch(UnitOfWork work, Store store, LocalDate today)
    {
        await work.Lock(Locks.Printing);
        var waiting = await work
            .Session.Query<PaperRecord>()
            .Where(paper => paper.Next == PaperSteps.Print)
            .OrderBy(paper => paper.Id)
            .Take(MostDocuments)
            .ToListAsync();
        if (waiting.Count == 0)
        {
            return null;
        }

        var earlierBatches = await work.Session.Query<PrintBatch>().CountAsync();
        var id = $"{today.Iso()}-{earlierBatches + 1:D6}";
        var (zip, count) = await ZipUntilFull(store, waiting);

        var sent = new PaperSent(today, Delivery.Paper, id);
        foreach (var paper in waiting.Take(count))
        {
            work.Append(paper with { Sent = sent }, [sent]);
        }

        var batch = new PrintBatch(id, today, count, await work.StoreBlob(zip));
        work.Session.Insert(batch);
        return batch;
    }

    /// <returns>The zip, and how many of the documents are in it, counted from the first.</returns>
    private static async Task<(byte[] Zip, int Count)> ZipUntilFull(Store store, IReadOnlyList<PaperRecord> papers)
    {
        var count = 0;
        using var bytes = new MemoryStream();
        using (var zip = new ZipArchive(bytes, ZipArchiveMode.Create, leaveOpen: true))
        {
            while (count < papers.Count && bytes.Length < FullZipBytes)
            {
                var paper = papers[count];
                var entry = zip.CreateEntry(paper.FileName(), CompressionLevel.NoCompression);
                await using var content = await entry.OpenAsync();
                await content.WriteAsync(await store.LoadBlob(paper.RequiredPdf));
                count++;
            }
        }

        return (bytes.ToArray(), count);
    }
}
