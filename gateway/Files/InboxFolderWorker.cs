using System.Diagnostics;
using Billing.Platform.Hosting;
using Billing.Pricing.Calendar;

namespace Billing.Gateway.Files;

/// <summary>
/// Imports what is dropped in a folder. A file leaves it only once the services have kept it: for <c>done</c>, or for
/// <c>refused</c> with a report beside it. A file that may still be growing is left alone.
/// </summary>
internal sealed class InboxFolderWorker(
    FileIntake intake,
    InboxSettings settings,
    IConfiguration configuration,
    IClock clock,
    ILogger<InboxFolderWorker> log
) : Worker(TimeSpan.FromSeconds(1), log)
{
    private static readonly string[] UnfinishedExtensions = [".part", ".partial", ".filepart", ".crdownload", ".tmp"];

    private readonly string _folder = Path.Combine(configuration.Required("DataFolder"), settings.Folder ?? "inbox");
    private readonly ILogger _log = log;
    private Dictionary<FileState, long> _seenSince = [];

    protected override async Task<bool> Step(CancellationToken stop)
    {
        var quiet = FindQuietFiles();
        var beingWritten = quiet.Count > 0 ? OpenFiles.BeingWritten() : [];
        foreach (var state in InImportOrder(quiet))
        {
            if (beingWritten.Contains(Path.GetFileName(state.Path)))
            {
                continue;
            }

            var file = new FileInfo(state.Path);
            if (file.Exists && FileState.From(file) == state)
            {
                await Import(file, stop);
            }
        }

        return false;
    }

    /// <summary>
    /// Offers go first, since supplies name them. Otherwise the newest goes last, since among rates and prices the last
    /// wins.
    /// </summary>
    private static IOrderedEnumerable<FileState> InImportOrder(List<FileState> files) =>
        files
            .OrderBy(file => Path.GetExtension(file.Path) is not (".yaml" or ".yml"))
            .ThenBy(file => file.Written)
            .ThenBy(file => file.Path, StringComparer.Ordinal);

    /// <summary>Links are not followed: whoever may write here may not thereby read the rest of the machine.</summary>
    private static IEnumerable<FileInfo> ListWaitingFiles(DirectoryInfo inbox)
    {
        var plain = new EnumerationOptions { AttributesToSkip = FileAttributes.Hidden | FileAttributes.ReparsePoint };
        var deep = new EnumerationOptions { AttributesToSkip = plain.AttributesToSkip, RecurseSubdirectories = true };
        var inSubfolders = inbox
            .EnumerateDirectories("*", plain)
            .Where(folder => folder.Name is not ("done" or "refused"))
            .SelectMany(folder => folder.EnumerateFiles("*", deep));
        return inbox
            .EnumerateFiles("*", plain)
            .Concat(inSubfolders)
            .Where(file => file.Length > 0 && !IsTemporary(file));
    }

    /// <summary>Office's lock file, or a transfer that is still under way.</summary>
    private static bool IsTemporary(FileInfo file) =>
        file.Name.StartsWith("~$", StringComparison.Ordinal)
        || UnfinishedExtensions.Contains(file.Extension, StringComparer.OrdinalIgnoreCase);

    /// <summary>Notes since when each file has been unchanged, and gives those unchanged for long enough.</summary>
    private List<FileState> FindQuietFiles()
    {
        _seenSince = ListWaitingFiles(Directory.CreateDirectory(_folder))
            .Select(FileState.From)
            .ToDictionary(state => state, state => _seenSince.GetValueOrDefault(state, Stopwatch.GetTimestamp()));
        return
        [
            .. _seenSince
                .Where(seen => Stopwatch.GetElapsedTime(seen.Value).TotalSeconds >= settings.QuietSeconds)
                .Select(seen => seen.Key),
        ];
    }

    private async Task Import(FileInfo file, CancellationToken stop)
    {
        var before = FileState.From(file);
        List<string> problems;
        try
        {
            await using var content = new FileStream(
                file.FullName,
                FileMode.Open,
                FileAccess.Read,
                FileShare.ReadWrite
            );
            var records = await intake.Import(new Upload(file.Name), content, stop);
            problems = [.. records.SelectMany(record => record.Problems, (record, problem) => problem.In(record.Name))];
        }
        catch (Exception e) when (e is BadHttpRequestException or UnauthorizedAccessException)
        {
            problems = [$"{file.Name}: {e.Message}"];
        }
        catch (Exception e) when (e is HttpRequestException or IOException)
        {
            // Its service is down, or a writer has locked it. The files of other services go on, and this one waits its
            // turn again.
            _seenSince.Remove(before);
            _log.LogWarning("A file stays in the inbox for now: {Cause}", e.GetType().Name);
            return;
        }

        if (FileState.From(new FileInfo(file.FullName)) == before)
        {
            await PutAway(file, problems);
        }
    }

    private async Task PutAway(FileInfo file, List<string> problems)
    {
        // The name stays as it is, since an SII flow's timestamp is in it. A second file of the same name gets a folder
        // of its own.
        var day = Path.Combine(_folder, problems.Count == 0 ? "done" : "refused", clock.Today().Iso());
        var folder = day;
        for (var copy = 2; File.Exists(Path.Combine(folder, file.Name)); copy++)
        {
            folder = $"{day}.{copy}";
        }

        Directory.CreateDirectory(folder);
        var target = Path.Combine(folder, file.Name);
        file.MoveTo(target);
        if (problems.Count > 0)
        {
            await File.WriteAllLinesAsync($"{target}.txt", problems);
            _log.LogWarning("A file from the inbox had {Count} problems: see the folder refused", problems.Count);
        }
    }

    /// <summary>A file at one moment. While it is being written, its state keeps changing.</summary>
    private sealed record FileState(string Path, long Length, DateTime Written)
    {
        public static FileState From(FileInfo file) => new(file.FullName, file.Length, file.LastWriteTimeUtc);
    }
}
