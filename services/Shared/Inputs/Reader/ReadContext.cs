using Billing.Inputs.Values;

namespace Billing.Inputs;

/// <summary>The reading of one file: what its reader needs, and all that it reports beside the good rows.</summary>
internal sealed class ReadContext(InputFile file, ReadOptions options)
{
    private const int LongestMessage = 700;

    private readonly List<Problem> _problems = [];
    private readonly List<string> _notes = [];
    private int _unlisted;

    public InputFile File => file;

    public ReadOptions Options => options;

    /// <summary>Without the folders and zips that it lies in.</summary>
    public string FileName => file.Name[(file.Name.LastIndexOfAny(['/', '\\']) + 1)..];

    /// <summary>The file is only being described: nothing of it will be stored.</summary>
    public bool IsPreview { get; init; }

    /// <inheritdoc cref="ReadResult.Context"/>
    public string Context { get; set; } = "";

    public IReadOnlyList<Problem> Problems => _problems;

    public void SetAside(int? line, string cause)
    {
        if (_problems.Count < Limits.Problems)
        {
            _problems.Add(new Problem(line, Printable.Of(cause, LongestMessage)));
        }
        else
        {
            _unlisted++;
        }
    }

    /// <summary>Reports where a file broke off, if it did. That is listed however many problems there are.</summary>
    public void EndsAt(RefusalException? refusal)
    {
        if (refusal is not null)
        {
            _problems.Add(new Problem(refusal.Line, Printable.Of(refusal.Message, LongestMessage)));
        }
    }

    public void Note(string note) => _notes.Add(Printable.Of(note, LongestMessage));

    /// <summary>Reads one row, and sets it aside if it is refused.</summary>
    /// <param name="subject">What the cause is about, where the line alone does not tell.</param>
    public void Try(int line, Action read, string? subject = null)
    {
        try
        {
            read();
        }
        catch (RefusalException refusal)
        {
            SetAside(refusal.Line ?? line, subject is null ? refusal.Message : $"{subject}: {refusal.Message}");
        }
    }

    /// <summary>
    /// Refuses a file that lacks something which only storing it needs. A preview goes on with a stand-in.
    /// </summary>
    public T NeededToImport<T>(string cause, T standIn)
    {
        Note(IsPreview ? $"it cannot be imported like this: {cause}" : throw new RefusalException(cause));
        return standIn;
    }

    public ReadResult Accept(FileKind kind, FileContent content)
    {
        List<Problem> problems = [.. _problems.OrderBy(problem => problem.Line ?? int.MaxValue)];
        if (_unlisted > 0)
        {
            problems.Add(new Problem(null, $"{_unlisted:N0} more problems are not listed"));
        }

        if (content.Rows == 0 && problems.Count == 0)
        {
            Note("the file has no rows");
        }

        return new ReadResult(kind, content, problems) { Notes = _notes, Context = Context };
    }

    public static ReadResult Refuse(FileKind kind, string cause, int? line = null) =>
        new(kind, null, [new Problem(line, Printable.Of(cause, LongestMessage))]);
}
