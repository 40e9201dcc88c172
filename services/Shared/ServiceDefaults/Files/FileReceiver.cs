using System.Diagnostics;
using System.Diagnostics.Metrics;
using Billing.Inputs;
using Billing.Platform.Hosting;
using Billing.Platform.Storage;
using Billing.Pricing.Calendar;
using Billing.ServiceDefaults.Hosting;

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
    SupplierSettings supplier,
    SiiCodes codes,
    ILogger<FileReceiver> log
) : IDisposable
{
    private const int MostProblems = 2000;
    private const string SystemFault =
        "the import stopped on a fault of the system, which is in the service's log; "
        + "rows before it may have been taken";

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
            var original = new InputFile(file.Name, await LoadOriginal(file), file.Pod) { Sender = file.Sender };
            return await Import(file.Id, Read(original, file.ReceivedAt), retry: false);
        });

    /// <summary>The same for the same bytes with the same meaning, so that a file counts once.</summary>
    private static string ComputeId(FileArrival arrival, string sha256, ReadResult read)
    {
        // The same bytes mean something else under other rights, so no sender's file is ever another's.
        var rights = arrival.File.Sender is { } sender ? $" {sender.Name} {string.Join(',', sender.Codes)}" : "";
        var salt = arrival.Again ? Guid.NewGuid().ToString() : "";
        return Fingerprint.Compute($"{sha256} {read.Context} {salt}{rights}");
    }

    private static int CountRowsTaken(ReadResult read, ImportOutcome outcome)
    {
        var isWholeFileRefused = outcome.Refused.Any(problem => problem.Line is null);
        if (isWholeFileRefused)
        {
            return 0;
        }

        var refusedRows = outcome.Refused.DistinctBy(problem => problem.Line).Count();
        return (read.Content?.Rows ?? 0) - refusedRows;
    }

    private static FileStatus DecideStatus(int rowsTaken, List<Problem> problems)
    {
        if (problems.Count == 0)
        {
            return FileStatus.Imported;
        }

        return rowsTaken > 0 ? FileStatus.PartlyImported : FileStatus.Refused;
    }

    private static List<Problem> Shorten(List<Problem> problems) =>
        problems.Count <= MostProblems
            ? problems
            : [.. problems[..MostProblems], new Problem(null, $"and {problems.Count - MostProblems} more")];

    private async Task<FileRecord> KeepAndImport(FileArrival arrival)
    {
        var file = arrival.File;
        var now = clock.GetCurrentInstant();
        var read = arrival.Refusal is { } refusal
            ? new ReadResult(FileKind.Unknown, null, [new Problem(null, refusal)]) { Context = file.Name + refusal }
            : Read(file, now);
        var sha256 = Blobs.HashOf(file.Content);
        var id = ComputeId(arrival, sha256, read);
        var received = new FileRecord(id, file.Name, sha256, file.Content.Length, read.Kind, now)
        {
            Pod = file.Pod,
            Sender = file.Sender,
            Shipped = arrival.Shipped,
        };
        Activity.Current?.SetTag("billing.file", id);

        var earlier = await Keep(received, file.Content);
        if (earlier is { Status: FileStatus.Imported })
        {
            return earlier with { Repeated = true };
        }

        // Refused rows get another try: the offer or the setting that they lacked may be there by now. An unfinished
        // import may be finished meanwhile by another copy of the service, whose outcome then stands.
        var record = await Import(id, read, retry: earlier is { Finished: true });
        return record with { Repeated = earlier is not null };
    }

    /// <summary>The gateway unpacks a zip, and its members arrive on their own. The zip itself is only kept.</summary>
    private ReadResult Read(InputFile file, Instant at) =>
        InputReader.KindOf(file) == FileKind.Archive
            ? new ReadResult(FileKind.Archive, null, [])
            : InputReader.Read(file, new ReadOptions(supplier.Vat, at.InZone(Rome.Zone).LocalDateTime, codes));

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
    private Task<FileRecord> Import(string id, ReadResult read, bool retry) =>
        store.InTransaction(async work =>
        {
            var file = await work.LockAndLoadFile(id);
            if (file.Finished && !retry)
            {
                return file;
            }

            var outcome = read.Content is { } content ? await TryImport(file, content) : new ImportOutcome([], []);
            List<Problem> problems = [.. read.Problems.Concat(outcome.Refused).OrderBy(problem => problem.Line)];
            var rows = CountRowsTaken(read, outcome);
            file = file with
            {
                Status = DecideStatus(rows, problems),
                Rows = rows,
                Problems = Shorten(problems),
                Notes = [.. read.Notes, .. outcome.Notes],
            };
            work.Session.Store(file);
            work.AfterCommit(() =>
            {
                Files.Add(1, "status", file.Status.Word());
                Rows.Add(rows, "outcome", "taken");
                Rows.Add(problems.Count, "outcome", "refused");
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
            return new ImportOutcome([new Problem(null, SystemFault)], []);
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
