namespace Billing.Gateway.Console.Api;

// The parts that the console shows of the API's answers on arrears and on the mailboxes.

public sealed record ArrearsView(
    SupplyId Supply,
    string Customer,
    bool Protected,
    IReadOnlyList<ChasedBill> Bills,
    IReadOnlyList<FormalNoticeView> Notices,
    IReadOnlyList<SuspensionEntry> Suspension,
    IReadOnlyList<ProtectionSet> Protections,
    bool MayRequest,
    bool RequestStands,
    bool RequestInDoubt,
    string? WaitingMovement
);

public sealed record ChasedBill(
    string Bill,
    LocalDate DueDate,
    decimal Open,
    string Stage,
    string? Cause,
    LocalDate? SuspensionFrom
);

public sealed record FormalNoticeView(
    string Id,
    SupplyId Supply,
    string Customer,
    LocalDate On,
    IReadOnlyList<string> Bills,
    decimal Amount,
    bool ByPec,
    LocalDate? SentOn,
    string Outcome,
    IReadOnlyList<ReceiptRecorded> Receipts,
    string? FollowedBy,
    string? Reason
);

public sealed record ReceiptRecorded(string Outcome, LocalDate? On, string? Reason, string? Message);

public sealed record SuspensionEntry(
    int Number,
    string Step,
    LocalDate On,
    string? Note,
    SuspensionEntryTakenBack? TakenBack
);

public sealed record SuspensionEntryTakenBack(LocalDate On, string Reason);

public sealed record ProtectionSet(bool? Protected, LocalDate On, string Reason);

public sealed record MailboxMessage(
    string Id,
    LocalDate On,
    string? From,
    string? Subject,
    string? Document,
    SupplyId? Supply,
    string? Problem,
    IReadOnlyList<MailDecided> Decisions
);

public sealed record MailDecided(LocalDate On, string Reason);

public sealed record MailBounced(LocalDate On, string Cause);
