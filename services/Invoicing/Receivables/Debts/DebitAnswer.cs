namespace Billing.Invoicing.Receivables.Debts;

internal enum DebitAnswerKind
{
    /// <summary>Money in: the debit was credited, or its return was reversed.</summary>
    Collection,

    /// <summary>Money out.</summary>
    Return,

    /// <summary>A status report says that it failed. If it was credited, the money out is still to come.</summary>
    Rejection,

    /// <summary>A status report says that its whole file was refused, which is no fault of the debtor's.</summary>
    Refusal,
}

/// <summary>One thing that the bank has said of a direct debit.</summary>
internal sealed record DebitAnswer(DebitAnswerKind Kind, LocalDate On, decimal Amount)
{
    /// <summary>The movement that says so. Null for some answers that are <see cref="CarriedOver"/>.</summary>
    public string? Movement { get; init; }

    public string? Source { get; init; }

    /// <summary>The bank's reference for the entry that books it.</summary>
    public string? EntryReference { get; init; }

    /// <summary>It is money in that the bank marks as undoing a return.</summary>
    public bool IsReversal { get; init; }

    /// <summary>The bank's code for why it failed.</summary>
    public string? Reason { get; init; }

    public decimal? Fee { get; init; }

    /// <summary>The debit was collected, but that money pays nothing here: the office has taken it back.</summary>
    public bool Released { get; init; }

    /// <summary>It was taken by a release that did not keep movements.</summary>
    public bool CarriedOver { get; init; }

    internal bool IsBooked => Kind is DebitAnswerKind.Collection or DebitAnswerKind.Return;
}
