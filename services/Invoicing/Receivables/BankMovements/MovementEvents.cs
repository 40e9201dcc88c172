using Billing.Inputs;

namespace Billing.Invoicing.Receivables.BankMovements;

internal interface IMovementEvent;

internal sealed record MovementReported(
    BankMovement Reported,
    string Source,
    string? File,
    IReadOnlyList<string> References
) : IMovementEvent;

/// <summary>Another file has shown it, with details that it lacked. These are all that is now known.</summary>
internal sealed record MovementSeenAgain(BankMovement Reported, string Source, IReadOnlyList<string> References)
    : IMovementEvent;

internal sealed record MovementAllocated(IReadOnlyList<Allocation> Allocations) : IMovementEvent;

internal sealed record AllocationsUndone(IReadOnlyList<int> Numbers, Undoing Undoing) : IMovementEvent;

/// <summary>What is not allocated of it waits or is set aside, or the whole of it is a duplicate.</summary>
/// <param name="Note">Why.</param>
internal sealed record MovementMarked(MovementStatus Status, LocalDate On, string Note) : IMovementEvent
{
    public bool ByOffice { get; init; }

    /// <summary>The movement that it duplicates or, while it waits, may duplicate.</summary>
    public string? Other { get; init; }
}
