namespace Billing.Inputs;

// Invoicing stores these records inside its events: add to them, but never rename or remove.

/// <summary>From a bank statement or a status report.</summary>
public sealed record BankContent(IReadOnlyList<Row<BankMovement>> Movements) : FileContent
{
    /// <summary>What entries book beyond the sum of their transactions. It is the bank's money too.</summary>
    public IReadOnlyList<Row<BankMovement>> Charges { get; init; } = [];

    /// <summary>Those that have a balance or a number, by which they can be checked.</summary>
    public IReadOnlyList<Row<BankStatement>> Statements { get; init; } = [];

    public override int Rows => Movements.Count;
}

/// <summary>
/// A statement of one account, without its movements. Balances are in EUR, and negative if overdrawn.
/// </summary>
/// <param name="Series">Its format, such as <c>cbi-daily</c>. Numbers follow each other only within one.</param>
public sealed record BankStatement(string Account, string Series, LocalDate From, LocalDate To)
{
    public long? Number { get; init; }

    /// <summary>Each page of a long statement has balances of its own.</summary>
    public int Page { get; init; } = 1;

    public decimal? Opening { get; init; }

    public decimal? Closing { get; init; }

    /// <summary>Money in less money out, of the entries that could be read.</summary>
    public decimal Net { get; init; }
}

/// <summary>The kinds of file that word a movement in ways of their own.</summary>
public enum BankFormat
{
    /// <summary>A statement or a notice, of ISO 20022 or of CBI.</summary>
    Xml,
    Intraday,
    CbiRh,
    Mt940,
    Table,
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

    public BankFormat Format { get; init; }

    /// <summary>
    /// The day on which it counts in the bank's balances. Null unless a statement with both has shown it.
    /// </summary>
    public LocalDate? StatementDay { get; init; }
}
