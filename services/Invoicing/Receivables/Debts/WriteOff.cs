namespace Billing.Invoicing.Receivables.Debts;

internal enum WriteOffKind
{
    /// <summary>It is still owed, but the supplier has given up collecting it.</summary>
    Uncollectable,

    /// <summary>The supplier lets the customer off.</summary>
    Waived,

    /// <summary>It is for consumption that was billed too late.</summary>
    Prescribed,
}

internal enum WriteOffStep
{
    Made,

    /// <summary>Money came after all, and pays the bill.</summary>
    Recovered,

    /// <summary>A payment of the bill was reversed, so what had been recovered is written off again.</summary>
    Restored,
    TakenBack,
}

/// <param name="WriteOff">Which of the debt's write-offs it is about, counted from 1.</param>
/// <param name="Amount">What it takes off the debt. It is negative when it puts something back.</param>
internal sealed record WriteOffMoved(
    int WriteOff,
    WriteOffKind Kind,
    WriteOffStep Step,
    LocalDate On,
    decimal Amount,
    string Reason
) : IDebtEvent;

/// <summary>One write-off that has not been taken back.</summary>
/// <param name="Standing">What is left of it, after any recoveries.</param>
internal sealed record WriteOff(WriteOffMoved Made, decimal Standing)
{
    public decimal Recovered => Made.Amount - Standing;

    /// <summary>No step is dated before the write-off itself, even if a late file shows an earlier payment.</summary>
    public WriteOffMoved Move(WriteOffStep step, LocalDate on, decimal amount, string reason) =>
        new(Made.WriteOff, Made.Kind, step, LocalDate.Max(on, Made.On), amount, reason);

    public WriteOffMoved TakeBack(LocalDate on, string reason) => Move(WriteOffStep.TakenBack, on, -Standing, reason);
}
