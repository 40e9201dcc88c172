namespace Billing.Invoicing.Receivables.Debts;

internal sealed record SchedulePart(LocalDate On, decimal Amount);

/// <summary>An agreement to pay some of a supply's bills in parts. Each of their debts has a copy.</summary>
/// <param name="Bills">Their numbers, oldest first.</param>
/// <param name="GraceDays">As the customer was told, whatever the setting is now.</param>
internal sealed record Schedule(
    string Id,
    LocalDate On,
    IReadOnlyList<string> Bills,
    IReadOnlyList<SchedulePart> Parts,
    bool ByDebit,
    int GraceDays,
    string Reason
) : IDebtEvent
{
    /// <summary>How this debt was collected before, which a withdrawal goes back to.</summary>
    public bool WasByDebit { get; init; }

    public ScheduleWithdrawn? Withdrawal { get; init; }
}

internal sealed record ScheduleWithdrawn(LocalDate On, string Reason) : IDebtEvent;

/// <summary>Where a debt stands in its schedule. It follows from what is open of all the schedule's bills.</summary>
/// <param name="Owed">This debt's share of the parts that are still to pay.</param>
/// <param name="KeptUntil">
/// The last day of grace for the schedule's first unpaid part. Null if the debt waits for no part.
/// </param>
internal sealed record ScheduleFollowed(IReadOnlyList<SchedulePart> Owed, LocalDate? KeptUntil) : IDebtEvent;
