using Billing.Inputs.Values;

namespace Billing.Inputs;

/// <summary>The reading of one file: what its reader needs, and all that it reports beside the good rows.</summary>
internal sealed class ReadContext(InputFile file, ReadOptions options)
{
    private const int LongestMessage = 2000;

    private readonly List<Problem> _problems = [];
    private readonly List<string> _notes = [];
    private int _unlistedProblems;

    public InputFile File => file;

    public ReadOptions Options => options;

    /// <summary>Without the folders and zips that it lies in.</summary>
    public string FileName => file.Name[(file.Name.LastIndexOfAny(['/', '\\']) + 1)..];

    /// <summary>The file is only being described: nothing of it will be stored.</summary>
    public bool IsPreview { get; init; }

    /// <inheritdoc cref="ReadResult.Context"/>
    public string ImportContext { get; set; } = "";

    /// <inheritdoc cref="ReadResult.HasUnreadData"/>
    public bool HasUnreadData { get; set; }

    public IReadOnlyList<Problem> Problems => _problems;

    /// <summary>The result for a file of which nothing is taken.</summary>
    public static ReadResult Refuse(FileKind kind, string cause, int? line = null) =>
        new(kind, null, [ToProblem(line, cause)]);

    /// <summary>Reports a row that is left out, while the rest of the file is still read.</summary>
    public void SetAside(int? line, string cause)
    {
        if (_problems.Count < Limits.Problems)
        {
            _problems.Add(ToProblem(line, cause));
        }
        else
        {
            _unlistedProblems++;
        }
    }

    /// <summary>Reports where a file broke off, if it did. That is listed however many problems there are.</summary>
    public void ReportBreak(RefusalException? refusal)
    {
        if (refusal is not null)
        {
            _problems.Add(ToProblem(refusal.Line, refusal.Message));
        }
    }

    public void Note(string note) => _notes.Add(Printable.Clean(note, LongestMessage));

    /// <summary>Reads one row, and sets it aside if it is refused.</summary>
    /// <param name="subject">What the cause is about, where the line alone does not tell.</param>
    public void ReadOrSetAside(int line, Action read, string? subject = null)
    {
        try
        {
            read();
        }
        catch (RefusalException refusal)
        {
            var cause = subject is null ? refusal.Message : $"{subject}: {refusal.Message}";
            SetAside(refusal.Line ?? line, cause);
        }
    }

    /// <summary>
    /// Refuses a file that lacks something which only storing it needs. A preview notes the lack and goes on.
    /// </summary>
    public void RefuseUnlessPreview(string cause)
    {
        if (!IsPreview)
        {
            throw new RefusalException(cause);
        }

        Note($"it cannot be imported like this: {cause}");
    }

    /// <summary>The result for a file that was read: its good rows, and its problems in the order of lines.</summary>
    public ReadResult Accept(FileKind kind, FileContent content)
    {
        List<Problem> problems = [.. _problems.OrderBy(problem => problem.Line ?? int.MaxValue)];
        if (_unlistedProblems > 0)
        {
            problems.Add(new Problem(null, $"{_unlistedProblems:N0} more problems are not listed"));
        }

        if (content.Rows == 0 && problems.Count == 0)
        {
            Note("the file has no rows");
        }

        return new ReadResult(kind, content, problems)
        {
            Notes = _notes,
            Context = ImportContext,
            HasUnreadData = HasUnreadData,
        };
    }

    private static Problem ToProblem(int? line, string cause) => new(line, Printable.Clean(cause, LongestMessage));
}
