using Billing.Platform.Storage;

namespace Billing.Invoicing.Receivables.DirectDebits;

/// <summary>A direct debit file, for one day of collection.</summary>
/// <param name="Id">Its MsgId.</param>
/// <param name="Debits">Their EndToEndIds.</param>
internal sealed record DebitFile(
    string Id,
    DebitFormat Format,
    LocalDate Made,
    LocalDate Day,
    decimal Total,
    IReadOnlyList<string> Debits,
    string Sha256
) : IDocument
{
    private const int IdLength = 18;

    public static string StreamPrefix => "debit_file";

    public static string BuildId(LocalDate made, int number) =>
        $"DD-{made.Iso().Replace("-", "", StringComparison.Ordinal)}-{number:D6}";

    /// <summary>A bank names a file by its MsgId, or by its batch's id, which starts with that.</summary>
    public static string IdIn(string batch) => batch.Length > IdLength ? batch[..IdLength] : batch;
}
