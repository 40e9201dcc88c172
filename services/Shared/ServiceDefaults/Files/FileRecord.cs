using Billing.Inputs;
using Billing.Platform.Storage;
using Marten;
using NodaTime.Text;
using Weasel.Postgresql.Tables;

namespace Billing.ServiceDefaults.Files;

public enum FileStatus
{
    Importing,
    Imported,
    PartlyImported,
    Refused,
}

/// <summary>A file that was received, and what became of it.</summary>
/// <param name="Id">From its bytes, and from what its name adds to their meaning.</param>
public sealed record FileRecord(string Id, string Name, string Sha256, int Bytes, FileKind Kind, Instant ReceivedAt)
    : IDocument
{
    /// <summary>The edition of a record that names none.</summary>
    public const int FirstEdition = 1;

    /// <summary>Raise it when some file is read otherwise than before: all earlier files are then examined.</summary>
    public const int CurrentEdition = 3;

    private static readonly InstantPattern Sortable = InstantPattern.CreateWithInvariantCulture("uuuuMMddHHmmssfff");

    public static string StreamPrefix => "file";

    public FileStatus Status { get; init; }

    /// <summary>How many rows were taken.</summary>
    public int Rows { get; init; }

    public IReadOnlyList<Problem> Problems { get; init; } = [];

    public IReadOnlyList<string> Notes { get; init; } = [];

    /// <summary>A column or a sheet holds data and was not read. A note names it.</summary>
    public bool HasUnreadData { get; init; }

    /// <summary>The POD named by the upload.</summary>
    public Pod? Pod { get; init; }

    /// <summary>The distributor that sent it through the broker.</summary>
    public Sender? Sender { get; init; }

    /// <summary>Whether it came with the product.</summary>
    public bool Shipped { get; init; }

    /// <summary>In the answer to an upload: the same file was received before.</summary>
    public bool Repeated { get; init; }

    /// <summary>Why its problems need no more attention.</summary>
    public string? Dismissal { get; init; }

    /// <summary>The edition of the reader that last read it.</summary>
    public int Edition { get; init; } = FirstEdition;

    /// <summary>The later edition that last looked whether it would read the file otherwise.</summary>
    public int? ExaminedBy { get; init; }

    /// <summary>Why today's reader would read it otherwise. Empty once it has been read again.</summary>
    public IReadOnlyList<string> Misreadings { get; init; } = [];

    /// <summary>Why the office leaves it as it was read.</summary>
    public string? MisreadingDismissal { get; init; }

    /// <summary>Why a dismissal was last taken back.</summary>
    public string? Reopening { get; init; }

    /// <summary>Why the office took it back. Its data then no longer counts.</summary>
    public string? TakenBack { get; init; }

    /// <summary>Whether the office has yet to say if it is to be read again.</summary>
    public bool Misread => Misreadings.Count > 0 && MisreadingDismissal is null && TakenBack is null;

    /// <summary>Orders the files of all services by arrival.</summary>
    public string Cursor => $"{Sortable.Format(ReceivedAt)}{Id}";

    public bool Finished => Status != FileStatus.Importing;

    internal static void Register(StoreOptions options)
    {
        options
            .Document<FileRecord>()
            .Index(file => file.Cursor)
            .Index(file => file.Finished)
            .Index(file => file.Misread)
            .Index(file => file.Status);
        var originals = new Table($"{options.DatabaseSchemaName}.originals");
        originals.AddColumn("sha256", "text").AsPrimaryKey();
        originals.AddColumn("content", "bytea").NotNull();
        options.Storage.ExtendedSchemaObjects.Add(originals);
    }
}
