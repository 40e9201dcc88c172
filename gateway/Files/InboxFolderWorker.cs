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
    private static readonly string[] Unfinished = [".part", ".partial", ".filepart", ".crdownload", ".tmp"];

    private readonly string _folder = Path.Combine(configuration.Required("DataFolder"), settings.Folder ?? "inbox");
    private readonly ILogger _log = log;
    private Dictionary<(string Path, long Length, DateTime Written), long> _seenSince = [];

    protected override async Task<bool> Step(CancellationToken stop)
    {
        _seenSince = Waiting(Directory.CreateDirectory(_folder))
            .Select(LookAt)
            .ToDictionary(look => look, look => _seenSince.GetValueOrDefault(look, Stopwatch.GetTimestamp()));
        var quiet = _seenSince
            .Where(seen => Stopwatch.GetElapsedTime(seen.Value).TotalSeconds >= settings.QuietSeconds)
            .Select(seen => seen.Key)
            .ToList();
        var open = quiet.Count > 0 ? OpenFiles.BeingWritten() : [];

        // Offers go first, since supplies name them. Otherwise the newest goes last, since among rates and prices the
        // last wins.
        foreach (
            var look in quiet
                .OrderBy(look => Path.GetExtension(look.Path) is not (".yaml" or ".yml"))
                .ThenBy(look => look.Written)
                .ThenBy(look => look.Path, StringComparer.Ordinal)
        )
        {
            if (
                !open.Contains(Path.GetFileName(look.Path))
                && new FileInfo(look.Path) is { Exists: true } file
                && LookAt(file) == look
            )
            {
                await Take(file, stop);
            }
        }

        return false;
    }

    private static (string Path, long Length, DateTime Written) LookAt(FileInfo file) =>
        (file.FullName, file.Length, file.LastWriteTimeUtc);

    /// <summary>Links are not followed: whoever may write here may not thereby read the rest of the machine.</summary>
    private static IEnumerable<FileInfo> Waiting(DirectoryInfo inbox)
    {
        var plain = new EnumerationOptions { AttributesToSkip = FileAttributes.Hidden | FileAttributes.ReparsePoint };
        var deep = new EnumerationOptions { AttributesToSkip = plain.AttributesToSkip, RecurseSubdirectories = true };
        return inbox
            .EnumerateFiles("*", plain)
            .Concat(
                inbox
                    .EnumerateDirectories("*", plain)
                    .Where(folder => folder.Name is not ("done" or "refused"))
                    .SelectMany(folder => folder.EnumerateFiles("*", deep))
            )
            .Where(file =>
                file.Length > 0
                && !file.Name.StartsWith("~$", StringComparison.Ordinal)
                && !Unfinished.Contains(file.Extension, StringComparer.OrdinalIgnoreCase)
            );
    }

    private async Task Take(FileInfo file, CancellationToken stop)
    {
        var before = LookAt(file);
        List<string> problems;
        try
        {
            await using var content = new FileStream(
                file.FullName,
                FileMode.Open,
                FileAccess.Read,
                FileShare.ReadWrite
            );
            problems =
            [
                .. (await intake.Import(new Upload(file.Name), content, stop)).SelectMany(
                    each => each.Problems,
                    (each, problem) => problem.In(each.Name)
                ),
            ];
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

        if (LookAt(new FileInfo(file.FullName)) == before)
        {
            await PutAway(file, problems);
        }
    }

    private async Task PutAway(FileInfo file, List<string> problems)
    {
        // The name stays as it is, since an SII flow's timestamp is in it. A second file of the same name gets a folder
        // of its own.
        var day = Path.Combine(_folder, problems.Count == 0 ? "done" : "refused", clock.Today().Iso());
        var target = Enumerable
            .Range(1, int.MaxValue - 1)
            .Select(n => Path.Combine(n == 1 ? day : $"{day}.{n}", file.Name))
            .First(path => !File.Exists(path));
        Directory.CreateDirectory(Path.GetDirectoryName(target)!);
        file.MoveTo(target);
        if (problems.Count > 0)
        {
            await File.WriteAllLinesAsync($"{target}.txt", problems);
            _log.LogWarning("A file from the inbox had {Count} problems: see the folder refused", problems.Count);
        }
    }
}
