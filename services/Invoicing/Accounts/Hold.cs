namespace Billing.Invoicing.Accounts;

/// <summary>Why a bill that is due has not been issued.</summary>
/// <param name="RunDay">The latest monthly run that found it due. What is due stays as of that day.</param>
/// <param name="Unrated">The months of which rating has said nothing yet.</param>
/// <param name="Review">What looks implausible, for an operator to release or correct.</param>
/// <param name="Draft">Identifies the figures under review.</param>
internal sealed record Hold(
    LocalDate RunDay,
    LocalDate Since,
    IReadOnlyList<YearMonth> Unrated,
    IReadOnlyList<string> WaitsFor,
    IReadOnlyList<string> Review,
    string? Draft
)
{
    /// <summary>The key of the outlook that an instalment or a deposit needs.</summary>
    public string? Outlook { get; init; }
}
