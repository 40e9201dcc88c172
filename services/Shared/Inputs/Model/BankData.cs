namespace Billing.Inputs;

// Invoicing stores these records inside its events: add to them, but never rename or remove.

/// <summary>From a bank statement or a status report.</summary>
public sealed record BankContent(IReadOnlyList<Row<BankMovement>> Movements) : FileContent
{
    public override int Rows => Movements.Count;
}

public enum MovementKind
{
    /// <summary>Money in: a transfer, one direct debit, or a whole batch of them.</summary>
    Credit,

    /// <summary>A direct debit that was rejected, returned or refunded, or a whole batch of them.</summary>
    Return,

    /// <summary>Any other money out.</summary>
    Debit,
}

/// <param name="Key">
/// The same for the same movement, in whichever file it comes: the bank's own reference where there is one.
/// </param>
/// <param name="Amount">In EUR, never negative. Null where a status report gives none.</param>
public sealed record BankMovement(string Key, MovementKind Kind, LocalDate Day, decimal? Amount)
{
    /// <summary>Null if the file has none, or says NOTPROVIDED.</summary>
    public string? EndToEndId { get; init; }

    /// <summary>The PmtInfId, or else the MsgId, of the collection that it is about.</summary>
    public string? Batch { get; init; }

    /// <summary>What the payer wrote.</summary>
    public string? Remittance { get; init; }

    public string? PayerName { get; init; }

    public string? PayerIban { get; init; }

    /// <summary>The ISO code of a return, such as AM04.</summary>
    public string? Reason { get; init; }

    /// <summary>What the bank charged for a return. It is not in the amount.</summary>
    public decimal? Fee { get; init; }

    /// <summary>Null for what a status report says, since that moves no money.</summary>
    public BankBooking? Booking { get; init; }
}

/// <summary>How a statement or a notice books a movement.</summary>
/// <param name="Amount">In EUR, never negative. For a return it holds any fee that was booked with it.</param>
public sealed record BankBooking(decimal Amount)
{
    /// <summary>The supplier's account.</summary>
    public string? Account { get; init; }

    /// <summary>The bank's reference for the transaction.</summary>
    public string? Reference { get; init; }

    /// <summary>The bank's reference for the entry, which may hold several transactions.</summary>
    public string? EntryReference { get; init; }

    /// <summary>What the whole entry is for, negative for money out. Null if the movement is all of it.</summary>
    public decimal? EntryAmount { get; init; }

    /// <summary>It is marked as undoing a movement, in either direction.</summary>
    public bool IsReversal { get; init; }
}
