using Billing.Inputs;

namespace Billing.ServiceDefaults.Files;

/// <summary>Compares what became of a file under an earlier reader with what today's makes of it.</summary>
internal static class EarlierReading
{
    private const int MostRowsNamed = 20;

    private const string ExtractWasDated =
        "its rows were taken as dated changes, so they can undo a change that is dated back, "
        + "or start hourly prices without a written notice";

    /// <summary>
    /// A zip's members have records of their own. A receipt is refused for what it answers, and a distributor's message
    /// of no kind may have been refused unread, for who sent it.
    /// </summary>
    public static bool MayDiffer(FileRecord file)
    {
        var mayBeRefusedUnread = file is { Sender: not null, Kind: FileKind.Unknown };
        var isNeverReadAgain = file.Kind is FileKind.Archive or FileKind.SdiReceipt;
        return !(file.Shipped || mayBeRefusedUnread || isNeverReadAgain);
    }

    /// <param name="today">With the rows that the import would refuse among its problems.</param>
    /// <returns>The reasons to read the file again.</returns>
    public static IEnumerable<string> Compare(FileRecord file, ReadResult today)
    {
        if (file is { Kind: FileKind.Rcu, Rows: > 0, Edition: FileRecord.FirstEdition })
        {
            yield return ExtractWasDated;
        }

        if (TakesRefusedRows(file, today))
        {
            yield return file.Rows == 0
                ? "it was refused, and can now be read"
                : "some of its rows were refused, and can now be read";
        }

        if (today.HasUnreadData && file is { Rows: > 0, HasUnreadData: false })
        {
            yield return "a column or a sheet of it holds data that was never read";
        }

        var refusedNow = FindNewlyRefused(file, today);
        foreach (var problem in refusedNow.Take(MostRowsNamed))
        {
            yield return problem.Line is { } line
                ? $"line {line} was taken, and now reads otherwise: {problem.Cause}"
                : $"it was taken, and now reads otherwise: {problem.Cause}";
        }

        if (refusedNow.Count > MostRowsNamed)
        {
            yield return $"{refusedNow.Count - MostRowsNamed} more rows now read otherwise";
        }
    }

    private static bool TakesRefusedRows(FileRecord file, ReadResult today)
    {
        // Rows that the office has dealt with may have been entered by hand since. Only meter data, whose versions are
        // ordered by their stamps, can safely come twice.
        var isDealtWith = file.Dismissal is not null && today.Content is not MeterContent;
        if (isDealtWith || today.Content is not { Rows: > 0 } content || content is EventsContent)
        {
            return false;
        }

        var problemsByLine = today.Problems.ToLookup(problem => problem.Line);
        var earlierByLine = file.Problems.GroupBy(problem => problem.Line);
        return earlierByLine.Any(earlier => problemsByLine[earlier.Key].Count() < earlier.Count());
    }

    private static List<Problem> FindNewlyRefused(FileRecord file, ReadResult today)
    {
        // After a problem that has no line, it is not known which rows were taken.
        var areTakenRowsKnown = file.Rows > 0 && file.Problems.All(problem => problem.Line is not null);
        if (!areTakenRowsKnown)
        {
            return [];
        }

        var refusedLines = file.Problems.Select(problem => problem.Line).ToHashSet();
        return [.. today.Problems.Where(problem => !refusedLines.Contains(problem.Line))];
    }
}
