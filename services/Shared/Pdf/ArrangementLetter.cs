namespace Billing.Pdf;

public enum ArrangementTopic
{
    PartsAgreed,
    PartsWithdrawn,
    DisputeOpened,
    DisputeUpheld,
    DisputeRejected,

    /// <summary>It is closed with no finding.</summary>
    DisputeDropped,
    Waived,
    Prescribed,
    WriteOffTakenBack,
}

public sealed record LetterPart(LocalDate On, decimal Amount);

/// <summary>What a letter says of a schedule of parts, a dispute or a write-off.</summary>
/// <param name="Bills">The numbers of those that it is about.</param>
/// <param name="Amount">What is put in parts, disputed or written off.</param>
/// <param name="ToPay">What those bills ask for afterwards.</param>
public sealed record ArrangementLetter(
    ArrangementTopic Topic,
    LocalDate On,
    Customer Customer,
    Pod Pod,
    IReadOnlyList<string> Bills,
    decimal Amount,
    decimal ToPay
)
{
    /// <summary>Whether <see cref="ToPay"/> will be collected by direct debit.</summary>
    public bool ByDebit { get; init; }

    /// <summary>Null if the day to pay has passed, or the parts give the days.</summary>
    public LocalDate? PayBy { get; init; }

    /// <summary>Those that are still to pay.</summary>
    public IReadOnlyList<LetterPart> Parts { get; init; } = [];

    /// <summary>How late a part may be.</summary>
    public int GraceDays { get; init; }
}
