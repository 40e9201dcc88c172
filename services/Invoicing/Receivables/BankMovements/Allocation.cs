namespace Billing.Invoicing.Receivables.BankMovements;

internal enum AllocationKind
{
    /// <summary>Money in pays a supply. The target is the payment that this makes.</summary>
    Payment,

    /// <summary>It collects, returns or rejects a direct debit. The target is the debit's EndToEndId.</summary>
    Debit,

    /// <summary>Money out pays a refund.</summary>
    Refund,

    /// <summary>It undoes another movement, or is undone by it.</summary>
    Reversal,
}

/// <summary>A decision that ties part of a movement to what it is for.</summary>
/// <param name="Amount">Never negative: it goes the movement's way.</param>
internal sealed record Allocation(AllocationKind Kind, string Target, decimal Amount)
{
    /// <summary>Its place among the movement's allocations, from 1.</summary>
    public int Number { get; init; }

    public LocalDate On { get; init; }

    public SupplyId? Supply { get; init; }

    /// <summary>The number of the bill that it is for.</summary>
    public string? Bill { get; init; }

    /// <summary>Why the office made it. Null if the system did.</summary>
    public string? Reason { get; init; }

    public Undoing? Undone { get; init; }
}

internal sealed record Undoing(LocalDate On, string Reason);
