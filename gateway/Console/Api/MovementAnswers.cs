namespace Billing.Gateway.Console.Api;

// The parts that the console shows of the API's answers on bank movements.

public sealed record MovementDetails(
    Movement Movement,
    IReadOnlyList<TwinPayment> Twins,
    IReadOnlyList<Suggestion> Suggestions
);

public sealed record Movement(
    string Id,
    LocalDate On,
    string Status,
    bool Booked,
    decimal Amount,
    decimal Allocated,
    decimal Waiting,
    decimal SetAside,
    string Source,
    IReadOnlyList<Allocation> Allocations,
    IReadOnlyList<MovementMark> Marks,
    string? PayerName,
    string? PayerIban,
    string? Remittance,
    string? Note
);

public sealed record Allocation(
    string Kind,
    string Target,
    decimal Amount,
    int? Number,
    LocalDate? On,
    SupplyId? Supply,
    string? Bill,
    string? Reason,
    Undoing? Undone
);

public sealed record Undoing(LocalDate On, string Reason);

/// <param name="Other">The movement that it duplicates, or may.</param>
public sealed record MovementMark(string Status, LocalDate On, string Note, string? Other);

/// <summary>A payment from the bank that the office had keyed too.</summary>
/// <param name="Twin">Null once the two are parted.</param>
public sealed record TwinPayment(string Id, decimal Amount, SupplyId? Supply, string? Twin, string? Note);

public sealed record Suggestion(
    string Kind,
    string Target,
    decimal Open,
    IReadOnlyList<string> Evidence,
    SupplyId? Supply,
    string? Customer
);
