using System.Diagnostics;
using System.Diagnostics.Metrics;
using Billing.Inputs;
using Billing.Platform.Hosting;
using Billing.Platform.Storage;
using Billing.Pricing.Calendar;

namespace Billing.ServiceDefaults.Files;

/// <param name="Again">Take the file as new, even if it was imported before.</param>
/// <param name="Refusal">Set for a member of a zip that could not be unpacked.</param>
public sealed record FileArrival(InputFile File, bool Again = false, bool Shipped = false, string? Refusal = null);

/// <summary>
/// Keeps every file before it imports a row of it, so that an import that is cut short can be finished.
/// </summary>
public sealed class FileReceiver(
    Store store,
    IFileImporter importer,
    IClock clock,
    SiiCodes codes,
    ILogger<FileReceiver> log
) : IDisposable
{
    private const string AddresseeNotChecked =
        "the company's VAT number is not set, so the flow was taken without checking whom it is for";

    private static readonly Counter<long> Files = Telemetry.Meter.CreateCounter<long>(
        "billing.files",
        description: "Files imported, by outcome"
    );
    private static readonly Counter<long> Rows = Telemetry.Meter.CreateCounter<long>(
        "billing.file.rows",
        description: "Rows of files, by outcome"
    );

    // One file at a time bounds the memory.
    private readonly SemaphoreSlim _turn = new(1);

    public Task<FileRecord> Receive(FileArrival arrival) => InTurn(() => KeepAndImport(arrival));

    public void Dispose() => _turn.Dispose();

    internal static void StartCounters()
    {
        Files.Start("status", WireText.WordsOf(typeof(FileStatus)).Except([FileStatus.Importing.Word()]));
        Rows.Start("outcome", "taken", "refused");
    }

    internal Task<byte[]> LoadOriginal(FileRecord file) => store.LoadBlob(file.Sha256);

    /// <summary>Finishes an import that was cut short, from the bytes that were kept.</summary>
    internal Task Finish(FileRecord file) =>
        InTurn(async () =>
        {
            var read = await Read(await LoadAsReceived(file), file.ReceivedAt);
            return await Import(file.Id, read, isDue: kept => !kept.Finished);
        });

    /// <summary>Imports a misread file as today's reader reads it. It keeps its time of arrival.</summary>
    internal Task<FileRecord> ReadAgain(FileRecord file) =>
        InTurn(async () =>
        {
            var original = await LoadAsReceived(file);
            var read = await Read(original, file.ReceivedAt);
            return NeedsSuccessor(file, read)
                ? await ImportSuccessor(file, original.Content, read)
                : await Import(file.Id, read, isDue: kept => kept.Misreadings.Count > 0);
        });

    /// <summary>Removes what a file brought, and leaves it as it is if its original can no longer be read.</summary>
    internal Task<FileRecord> TakeBack(string id, string reason) =>
        InTurn(() => store.InTransaction(work => TakeBack(work, id, reason)));

    internal async Task<InputFile> LoadAsReceived(FileRecord file) =>
        new(file.Name, await LoadOriginal(file), file.Pod) { Sender = file.Sender };

    internal async Task<ReadOptions> OptionsAt(Instant arrival) =>
        await importer.CompleteOptions(
            new(await importer.LoadAddressee(), arrival.InZone(Rome.Zone).LocalDateTime, codes)
        );

    /// <summary>The same for the same bytes with the same meaning, so that a file counts once.</summary>
    private static string ComputeId(FileArrival arrival, string sha256, ReadResult read)
    {
        // The same bytes mean something else under other rights, so no sender's file is ever another's.
        var rights = arrival.File.Sender is { } sender ? $" {sender.Name} {string.Join(',', sender.Codes)}" : "";
        var salt = arrival.Again ? Guid.NewGuid().ToString() : "";
        return Fingerprint.Compute($"{sha256} {read.Context} {salt}{rights}");
    }

    private async Task<FileRecord> KeepAndImport(FileArrival arrival)
    {
        var file = arrival.File;
        var now = clock.GetCurrentInstant();
        var read = arrival.Refusal is { } refusal
            ? new ReadResult(FileKind.Unknown, null, [new Problem(null, refusal)]) { Context = file.Name + refusal }
            : await Read(file, now);
        var sha256 = Blobs.HashOf(file.Content);
        var id = ComputeId(arrival, sha256, read);
        var received = new FileRecord(id, file.Name, sha256, file.Content.Length, read.Kind, now)
        {
            Pod = file.Pod,
            Sender = file.Sender,
            Shipped = arrival.Shipped,
            Edition = FileRecord.CurrentEdition,
        };
        Activity.Current?.SetTag("billing.file", id);

        var earlier = await Keep(received, file.Content);
        if (earlier is { Status: FileStatus.Imported } or { TakenBack: not null })
        {
            return earlier with { Repeated = true };
        }

        if (earlier is not null && NeedsSuccessor(earlier, read))
        {
            return await ImportSuccessor(earlier, file.Content, read);
        }

        // Refused rows get another try: the offer or the setting that they lacked may be there by now. An unfinished
        // import may be finished meanwhile by another copy of the service, whose outcome then stands.
        var isRetry = earlier is { Finished: true };
        var record = await Import(id, read, isDue: kept => isRetry || !kept.Finished);
        return record with { Repeated = earlier is not null };
    }

    /// <summary>This transaction only holds the file's lock, as an import's does.</summary>
    private async Task<FileRecord> TakeBack(UnitOfWork work, string id, string reason)
    {
        var file = await work.LockAndLoadFile(id);
        if (file.TakenBack is not null || await ReadKept(file) is not { } content)
        {
            return file;
        }

        await importer.TakeBack(file, content, reason);

        // A datum that two files share is stored once, under the first. A mended copy must keep what it shared.
        foreach (var reissue in await work.ListReissuesOf(file))
        {
            if (await ReadKept(reissue) is { } reissued)
            {
                await importer.Import(reissue, reissued);
            }
        }

        file = file with { TakenBack = reason };
        work.Session.Store(file);
        return file;
    }

    /// <summary>A flow that was taken is read whomever it is for, since the VAT number may have changed.</summary>
    private async Task<FileContent?> ReadKept(FileRecord file)
    {
        var original = await LoadAsReceived(file);
        if (file is not { Kind: FileKind.SiiFlow, Rows: > 0 })
        {
            return (await Read(original, file.ReceivedAt)).Content;
        }

        var options = await OptionsAt(file.ReceivedAt);
        return InputReader.Read(original, options with { SupplierVat = null }).Content;
    }

    private bool NeedsSuccessor(FileRecord file, ReadResult read)
    {
        var wasTakenByEarlierReader = file is { Edition: < FileRecord.CurrentEdition, Rows: > 0 };
        return importer.TakesAFileOnce && wasTakenByEarlierReader && read.Content?.Rows > file.Rows;
    }

    /// <summary>The successor's id follows from the file's, so there is one however often this is tried.</summary>
    private async Task<FileRecord> ImportSuccessor(FileRecord file, byte[] content, ReadResult read)
    {
        var id = Fingerprint.Compute($"{file.Id} {FileRecord.CurrentEdition}");
        var successor = new FileRecord(id, file.Name, file.Sha256, file.Bytes, read.Kind, clock.GetCurrentInstant())
        {
            Edition = FileRecord.CurrentEdition,
        };
        await Keep(successor, content);
        var imported = await Import(id, read, isDue: kept => !kept.Finished);
        await store.ChangeFile(file.Id, kept => kept.SucceededBy(id));
        return imported;
    }

    /// <summary>The gateway unpacks a zip, and its members arrive on their own. The zip itself is only kept.</summary>
    private async Task<ReadResult> Read(InputFile file, Instant at)
    {
        if (InputReader.KindOf(file) == FileKind.Archive)
        {
            return new ReadResult(FileKind.Archive, null, []);
        }

        var options = await OptionsAt(at);
        var read = InputReader.Read(file, options);
        var isUnchecked = read is { Kind: FileKind.SiiFlow, Content: not null } && options.SupplierVat is null;
        return isUnchecked ? read with { Notes = [.. read.Notes, AddresseeNotChecked] } : read;
    }

    /// <returns>The earlier record of the same file, or null if it is new.</returns>
    private Task<FileRecord?> Keep(FileRecord file, byte[] content) =>
        store.InTransaction(async work =>
        {
            await work.LockFile(file.Id);
            var known = await work.Session.LoadAsync<FileRecord>(file.Id);
            if (known is null)
            {
                await work.StoreBlob(content);
                work.Session.Store(file);
            }

            return known;
        });

    /// <summary>
    /// This transaction only holds the file's lock: the importer commits its rows in batches of its own.
    /// </summary>
    /// <param name="isDue">Asked under the lock, since another copy of the service may have come first.</param>
    private Task<FileRecord> Import(string id, ReadResult read, Predicate<FileRecord> isDue) =>
        store.InTransaction(async work =>
        {
            var file = await work.LockAndLoadFile(id);
            if (!isDue(file) || file.TakenBack is not null)
            {
                return file;
            }

            var outcome = read.Content is { } content ? await TryImport(file, content) : new ImportOutcome([], []);
            file = file.WithOutcome(read, outcome);
            work.Session.Store(file);
            work.AfterCommit(() =>
            {
                Files.Add(1, "status", file.Status.Word());
                Rows.Add(file.Rows, "outcome", "taken");
                Rows.Add(read.Problems.Count + outcome.Refused.Count, "outcome", "refused");
            });
            return file;
        });

    /// <summary>
    /// An outage leaves the file unfinished, to be taken up again. A fault would only repeat, so it is reported.
    /// </summary>
    private async Task<ImportOutcome> TryImport(FileRecord file, FileContent content)
    {
        try
        {
            return await importer.Import(file, content);
        }
        catch (Exception e) when (!Outages.IsOutage(e))
        {
            log.LogError(e, "The import of file {Id} failed", file.Id);
            return new ImportOutcome([FileOutcomes.SystemFault], []);
        }
    }

    private async Task<FileRecord> InTurn(Func<Task<FileRecord>> import)
    {
        await _turn.WaitAsync();
        try
        {
            return await import();
        }
        finally
        {
            _turn.Release();
        }
    }
}
