using Billing.Inputs;
using Billing.Platform.Hosting;
using Billing.Platform.Storage;

namespace Billing.ServiceDefaults.Files;

/// <summary>
/// Examines, once, each file that an earlier edition of the reader took, and notes why today's would read it otherwise.
/// It imports nothing: that waits for the office's word.
/// </summary>
internal sealed class EarlierFileWorker(
    Store store,
    FileReceiver receiver,
    IFileImporter importer,
    ILogger<EarlierFileWorker> log
) : Worker(TimeSpan.FromDays(1), log)
{
    private const int FilesPerStep = 100;
    private const string NotExamined = "it could not be examined, for a fault that is in the service's log";

    private const string NextUnexamined = """
        where data ->> 'cursor' > ? and (data ->> 'finished')::boolean
        and greatest((data ->> 'edition')::int, (data ->> 'examined_by')::int, 0) < ?
        order by data ->> 'cursor' limit ?
        """;

    private readonly ILogger _log = log;
    private string _lastCursor = "";

    protected override async Task<bool> Step(CancellationToken stop)
    {
        var files = await LoadNext(stop);
        foreach (var file in files)
        {
            stop.ThrowIfCancellationRequested();
            var misreadings = await TryExamine(file);
            await store.ChangeFile(file.Id, kept => WithMisreadings(kept, misreadings));
            _lastCursor = file.Cursor;
        }

        return files.Count == FilesPerStep;
    }

    /// <summary>Meanwhile the file may have been read again, or examined by another copy of the service.</summary>
    private static FileRecord WithMisreadings(FileRecord file, List<string> misreadings)
    {
        if (file.Edition == FileRecord.CurrentEdition || file.ExaminedBy == FileRecord.CurrentEdition)
        {
            return file;
        }

        // The office's word holds for as long as the reasons are those that it has seen.
        var hasNewReasons = misreadings.Except(file.Misreadings).Any();
        return file with
        {
            ExaminedBy = FileRecord.CurrentEdition,
            Misreadings = misreadings,
            MisreadingDismissal = hasNewReasons ? null : file.MisreadingDismissal,
        };
    }

    private async Task<IReadOnlyList<FileRecord>> LoadNext(CancellationToken stop)
    {
        await using var session = store.OpenReadSession();
        return await session.QueryAsync<FileRecord>(
            NextUnexamined,
            stop,
            _lastCursor,
            FileRecord.CurrentEdition,
            FilesPerStep
        );
    }

    /// <summary>A fault on one file must neither keep the others waiting nor pass that file as sound.</summary>
    private async Task<List<string>> TryExamine(FileRecord file)
    {
        try
        {
            return await Examine(file);
        }
        catch (Exception e) when (!Outages.IsOutage(e))
        {
            _log.LogError(e, "The examination of file {Id} failed", file.Id);
            return [NotExamined];
        }
    }

    private async Task<List<string>> Examine(FileRecord file)
    {
        if (!EarlierReading.MayDiffer(file))
        {
            return [];
        }

        var original = await receiver.LoadAsReceived(file);
        var options = await receiver.OptionsAt(file.ReceivedAt);
        var read = InputReader.Read(original, options);
        var notAllowed = read.Content is { } content ? await importer.Rehearse(content) : [];
        var today = read with { Problems = [.. read.Problems, .. notAllowed] };

        var isTakenFlow = file is { Kind: FileKind.SiiFlow, Rows: > 0, Edition: FileRecord.FirstEdition };
        var ofFlow = isTakenFlow ? Misreadings.Find(original, options) : [];
        return [.. ofFlow, .. EarlierReading.Compare(file, today)];
    }
}
