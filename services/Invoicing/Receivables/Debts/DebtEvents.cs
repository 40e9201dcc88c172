using Billing.Invoicing.Bills;

namespace Billing.Invoicing.Receivables.Debts;

internal interface IDebtEvent;

/// <param name="Payment">The payment, the credit note that was set off, or "credit" for the account's own.</param>
/// <param name="Amount">Negative when it is taken back.</param>
internal sealed record Received(string Payment, LocalDate On, decimal Amount) : IDebtEvent;

/// <summary>
/// One attempt to collect by direct debit. Its answers may come in either order, and more than once.
/// </summary>
internal sealed record DebitAttempt(
    string EndToEndId,
    LocalDate Day,
    decimal Amount,
    string Mandate,
    bool Collected = false,
    bool Returned = false,
    string? Reason = null
) : IDebtEvent
{
    /// <summary>The id of the debit file that it is in.</summary>
    public string? File { get; init; }

    /// <summary>All that the bank has said of it. Whether it is collected or returned follows from these.</summary>
    public IReadOnlyList<DebitAnswer> Answers { get; init; } = [];

    /// <summary>The office's word on it, which counts only while the bank has said nothing.</summary>
    public DebitDecision? Decision { get; init; }

    internal bool IsWithBank => !Collected && !Returned && Decision is null;

    internal bool IsOnlyMarked => Decision == DebitDecision.Collected && Answers.Count == 0;
}

internal enum DebitDecision
{
    Withdrawn,
    Collected,
}

/// <summary>Whether the debt is to be collected by direct debit. While it is, the customer is not chased.</summary>
internal sealed record DebitSwitched(bool ByDebit) : IDebtEvent;

/// <param name="NextOn">When the next step falls due, if there is one.</param>
internal sealed record StageReached(ArrearsStage Stage, LocalDate On, LocalDate? NextOn, LocalDate? PayBy = null)
    : IDebtEvent
{
    public ChaseBar? Bar { get; init; }
}

/// <summary>Whether the office must look again at the request to suspend that was made for it.</summary>
internal sealed record RequestDoubted(bool InDoubt) : IDebtEvent;

/// <summary>Its bill was cancelled and issued anew. What was paid stays, and the chasing starts again.</summary>
internal sealed record BillReplaced(
    string Number,
    LocalDate On,
    LocalDate DueDate,
    decimal Amount,
    decimal Canone,
    decimal Prescribed,
    LocalDate ChaseOn
) : IDebtEvent
{
    public static BillReplaced By(Bill replacement, LocalDate chaseOn) =>
        new(
            replacement.RequiredNumber,
            replacement.Issued,
            replacement.DueDate,
            replacement.Due,
            Canone: Math.Max(0, replacement.Canone),
            Prescribed: replacement.Prescribed ?? 0,
            chaseOn
        );
}
