using Billing.Inputs;

namespace Billing.ServiceDefaults.Files;

/// <summary>Writes what became of an import into its file's record.</summary>
internal static class FileOutcomes
{
    private const int MostProblems = 2000;

    public static Problem SystemFault { get; } =
        new(
            Line: null,
            "the import stopped on a fault of the system, which is in the service's log; "
                + "rows before it may have been taken"
        );

    public static FileRecord WithOutcome(this FileRecord file, ReadResult read, ImportOutcome outcome)
    {
        List<Problem> problems = [.. read.Problems.Concat(outcome.Refused).OrderBy(problem => problem.Line)];
        var rows = CountRowsTaken(read, outcome);

        // After a fault, what an earlier reader stored may still be there.
        var marked = outcome.Refused.Contains(SystemFault) ? file : MarkAsReadToday(file, problems);
        return marked with
        {
            Kind = read.Kind,
            Status = DecideStatus(rows, problems),
            Rows = rows,
            Problems = Shorten(problems),
            Notes = [.. read.Notes, .. outcome.Notes],
            HasUnreadData = read.HasUnreadData,
        };
    }

    /// <summary>It was read again under another id, or by another service, and needs no more attention.</summary>
    public static FileRecord SucceededBy(this FileRecord file, string successor) =>
        SettleMisreadings(file) with
        {
            Dismissal = $"it was read again as the file {successor}",
        };

    /// <summary>Whatever was dismissed of it needs attention again.</summary>
    public static FileRecord Reopened(this FileRecord file, string reason)
    {
        if (file is { Dismissal: null, MisreadingDismissal: null })
        {
            return file;
        }

        return file with
        {
            Dismissal = null,
            MisreadingDismissal = null,
            Reopening = reason,
        };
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

    /// <summary>A dismissal does not cover the rows that only today's reader refuses.</summary>
    private static FileRecord MarkAsReadToday(FileRecord file, List<Problem> problems)
    {
        var hasNewProblems = file.Edition < FileRecord.CurrentEdition && problems.Except(file.Problems).Any();
        return SettleMisreadings(file) with { Dismissal = hasNewProblems ? null : file.Dismissal };
    }

    private static List<Problem> Shorten(List<Problem> problems) =>
        problems.Count <= MostProblems
            ? problems
            : [.. problems[..MostProblems], new Problem(null, $"and {problems.Count - MostProblems} more")];

    private static FileRecord SettleMisreadings(FileRecord file) =>
        file with
        {
            Edition = FileRecord.CurrentEdition,
            Misreadings = [],
            MisreadingDismissal = null,
        };
}
