using Billing.Platform.Storage;

namespace Billing.Invoicing.Receivables.Payments;

internal enum PaymentStatus
{
    Unmatched,
    Matched,
    Reversed,
    Dismissed,

    /// <summary>It is the same money as its twin, which is the one that counts.</summary>
    Merged,
}

internal sealed record PaymentStep(PaymentStatus Status, LocalDate On, string? Note);

/// <summary>
/// Money that is put against one supply: keyed by hand, or allocated from a bank movement. The API also shows a
/// movement that waits for the office in this form.
/// </summary>
/// <param name="Id">
/// From the office's reference, the movement's id or the debit's. Money that is allocated again gets a number after it.
/// </param>
/// <param name="Amount">Negative for money out that waits.</param>
internal sealed record PaymentRecord(string Id, LocalDate On, decimal Amount) : IDocument
{
    public static string StreamPrefix => "payment";

    public PaymentStatus Status { get; init; }

    public SupplyId? Supply { get; init; }

    /// <summary>
    /// What was left when the supply's bills were paid. It is set against the next one, or refunded if there will be
    /// none.
    /// </summary>
    public decimal Surplus { get; init; }

    public LocalDate? ReversedOn { get; init; }

    public string? Remittance { get; init; }

    /// <summary>The id of the bill that the office entered it for.</summary>
    public string? EnteredFor { get; init; }

    public string? PayerName { get; init; }

    public string? Source { get; init; }

    /// <summary>The bank movement that it is part of.</summary>
    public string? Movement { get; init; }

    /// <summary>The EndToEndId of the direct debit that it is the collection of.</summary>
    public string? Debit { get; init; }

    /// <summary>The id of the debt that it pays first.</summary>
    public string? NamedDebt { get; init; }

    /// <summary>The other record of the same money: one was keyed by hand, and the other came from the bank.</summary>
    public string? Twin { get; init; }

    /// <summary>The twin that it had, until the office said that they are two payments.</summary>
    public string? PartedFrom { get; init; }

    /// <summary>Why it is unmatched, reversed, dismissed or parted.</summary>
    public string? Note { get; init; }

    public string? SupplyKey => Supply?.ToString();

    public bool Unmatched => Status == PaymentStatus.Unmatched;

    internal bool IsKeyed => Source is null;

    /// <summary>It is a debit that the office has marked as collected, and that no statement has shown yet.</summary>
    internal bool IsOnlyMarked => Debit is not null && Movement is null;

    /// <summary>It has not been taken back.</summary>
    internal bool Stands => Status is PaymentStatus.Matched or PaymentStatus.Merged;

    /// <summary>It is, or was until its reversal, part of the supply's balance.</summary>
    internal bool HasCounted => Status is PaymentStatus.Matched or PaymentStatus.Reversed;

    public static string IdForDebit(string endToEndId) => $"debit-{endToEndId}";

    /// <param name="earlier">How many payments the same money has made before.</param>
    public static string NextId(string firstId, int earlier) => earlier == 0 ? firstId : $"{firstId}-{earlier + 1}";

    /// <summary>The supply of a payment that is matched, or was before it was reversed.</summary>
    public SupplyId MatchedSupply() =>
        Supply ?? throw new InvalidOperationException($"The payment {Id} was never matched to a supply.");
}
