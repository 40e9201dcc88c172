using Billing.Inputs;

namespace Billing.ServiceDefaults.Files;

/// <summary>
/// Takes the rows of a service's own kinds of file. Taking the same file again must change nothing twice.
/// </summary>
public interface IFileImporter
{
    Task<ImportOutcome> Import(FileRecord file, FileContent content);
}

/// <param name="Refused">Rows that were readable, but not allowed.</param>
public sealed record ImportOutcome(IReadOnlyList<Problem> Refused, IReadOnlyList<string> Notes);
