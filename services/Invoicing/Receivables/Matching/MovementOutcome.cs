using Billing.Invoicing.Receivables.BankMovements;

namespace Billing.Invoicing.Receivables.Matching;

/// <summary>What the system has made of one movement.</summary>
/// <param name="Note">Why it is not allocated. Null if there is nothing to mark.</param>
/// <param name="Other">The movement that it duplicates, or may.</param>
internal sealed record MovementOutcome(MovementStatus Status, string? Note = null, string? Other = null)
{
    public static MovementOutcome Allocated { get; } = new(MovementStatus.Allocated);

    /// <summary>
    /// It touches more than a batch loads, such as a whole debit file, so it needs a transaction of its own.
    /// </summary>
    public static MovementOutcome Deferred { get; } = new(MovementStatus.Waiting);

    public static MovementOutcome Waits(string note) => new(MovementStatus.Waiting, note);

    public static MovementOutcome SetAside(string note) => new(MovementStatus.SetAside, note);

    public static MovementOutcome Duplicates(string? other) =>
        new(MovementStatus.Duplicate, "another file has shown the same money", other);
}
