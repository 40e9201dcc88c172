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
    public static string StreamPrefix => "debit_file";

    /// <summary>Its debits that the bank has rejected or returned, which its sum may be credited without.</summary>
    public IReadOnlyList<FileReturn> Returns { get; init; } = [];

    /// <summary>The bank has refused it whole.</summary>
    public bool Refused { get; init; }

    /// <summary>The EndToEndIds of the debits that the office has withdrawn.</summary>
    public IReadOnlyList<string> Withdrawn { get; init; } = [];

    public IReadOnlyList<FileDecision> History { get; init; } = [];

    public decimal Net => Total - Returns.Sum(returned => returned.Amount);

    public string DayKey => Day.Iso();

    internal bool Stands => !Refused && Withdrawn.Count < Debits.Count;

    public static string BuildId(LocalDate made, int number) =>
        $"DD-{made.Iso().Replace("-", "", StringComparison.Ordinal)}-{number:D6}";
}

/// <param name="On">The day on which the bank first said so.</param>
internal sealed record FileReturn(string EndToEndId, LocalDate On, decimal Amount);
