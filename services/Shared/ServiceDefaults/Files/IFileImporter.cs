using Billing.Inputs;

namespace Billing.ServiceDefaults.Files;

/// <summary>
/// Takes the rows of a service's own kinds of file. Taking the same file again must change nothing twice.
/// </summary>
public interface IFileImporter
{
    /// <summary>
    /// Whether it passes over a file whose id it knows. More rows of such a file can be taken only under another id.
    /// </summary>
    bool TakesAFileOnce => false;

    /// <summary>The VAT number that a flow must be addressed to. Null accepts any.</summary>
    Task<string?> LoadAddressee() => Task.FromResult<string?>(null);

    /// <summary>Adds what only this service knows of how its files are to be read.</summary>
    Task<ReadOptions> CompleteOptions(ReadOptions options) => Task.FromResult(options);

    Task<ImportOutcome> Import(FileRecord file, FileContent content);

    /// <summary>Removes what a file brought. It can be cut short and run again.</summary>
    Task TakeBack(FileRecord file, FileContent content, string reason) =>
        throw new NotSupportedException($"A file of kind {file.Kind} cannot be taken back.");

    /// <summary>The rows that an import would refuse now, although they are readable. Nothing is stored.</summary>
    Task<IReadOnlyList<Problem>> Rehearse(FileContent content) => Task.FromResult<IReadOnlyList<Problem>>([]);
}

/// <param name="Refused">Rows that were readable, but not allowed.</param>
public sealed record ImportOutcome(IReadOnlyList<Problem> Refused, IReadOnlyList<string> Notes);
