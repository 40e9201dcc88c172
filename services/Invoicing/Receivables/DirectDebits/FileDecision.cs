namespace Billing.Invoicing.Receivables.DirectDebits;

internal enum FileDecisionKind
{
    Withdrawn,
    MadeAgain,
    MarkedCollected,
    TakenBack,
}

/// <summary>Something that the office has decided about a file for the bank.</summary>
/// <param name="Only">The EndToEndId of the one debit or transfer that it is about. Null for the whole file.</param>
internal sealed record FileDecision(LocalDate On, FileDecisionKind Kind, string Reason, string? Only)
{
    /// <summary>The files that were made in its place.</summary>
    public IReadOnlyList<string> Replacements { get; init; } = [];
}
