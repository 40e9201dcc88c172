namespace Billing.UnitTests.MoneyYear;

internal enum BankEntryKind
{
    Transfer,
    TransferReversal,
    Collection,
    Return,
    ReturnReversal,
    OtherMoneyOut,
    RefundBounce,
}

/// <summary>One line of the supplier's account. Each format shows only some of what the bank knows of it.</summary>
/// <param name="Amount">Negative for money out. It includes any fee.</param>
internal sealed record BankEntry(BankEntryKind Kind, LocalDate Day, decimal Amount, string Text)
{
    public string Reference { get; init; } = "";

    /// <summary>That of the entry that it undoes.</summary>
    public string? OriginalReference { get; init; }

    public string? PayerName { get; init; }

    public string? EndToEndId { get; init; }

    public string? Batch { get; init; }

    public string? Reason { get; init; }

    public decimal Fee { get; init; }

    /// <summary>The debits of a sum, which only XML can list.</summary>
    public IReadOnlyList<BankEntry> Parts { get; init; } = [];

    /// <summary>Whose money it is. No file says so.</summary>
    public IReadOnlyList<Posting> Postings { get; init; } = [];

    public bool IsIn => Amount > 0;

    public LocalDate ValueDay => Kind == BankEntryKind.Transfer ? Day.PlusDays(-1) : Day;

    /// <summary>All in one line, for a format that has no fields.</summary>
    public string Description =>
        PayerName is null ? $"{Text} {EndToEndId ?? Batch}".TrimEnd() : $"BONIFICO DA {PayerName} {Text}";
}

/// <summary>An entry as the bank's website shows it to the clerk.</summary>
internal sealed record AccountLine(LocalDate Day, decimal Amount, string Text, string? Party);

/// <summary>The entries of some days, both included.</summary>
internal sealed record AccountPeriod(LocalDate From, LocalDate To, decimal Opening, IReadOnlyList<BankEntry> Entries)
{
    public const string Iban = "IT56B9999999999000000000001";

    public decimal Closing => Opening + Entries.Sum(entry => entry.Amount);
}
