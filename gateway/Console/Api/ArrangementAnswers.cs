namespace Billing.Gateway.Console.Api;

// The parts that the console shows of a debt's schedules, disputes and write-offs.

public sealed record SchedulePart(LocalDate On, decimal Amount);

public sealed record PartsOwed(IReadOnlyList<SchedulePart> Owed, LocalDate? KeptUntil);

public sealed record Schedule(
    LocalDate On,
    IReadOnlyList<string> Bills,
    IReadOnlyList<SchedulePart> Parts,
    string Reason,
    ScheduleWithdrawal? Withdrawal
);

public sealed record ScheduleWithdrawal(LocalDate On, string Reason);

public sealed record Dispute(LocalDate On, decimal? Amount, string Reason, DisputeClosing? Closing);

public sealed record DisputeClosing(LocalDate On, string Outcome, string Reason, LocalDate? PayBy);

public sealed record WriteOffStep(int WriteOff, string Kind, string Step, LocalDate On, decimal Amount, string Reason);
