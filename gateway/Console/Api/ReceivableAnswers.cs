using Billing.Inputs;

namespace Billing.Gateway.Console.Api;

// The parts that the console shows of the API's answers on money and documents.

public sealed record Statement(decimal Balance, IReadOnlyList<StatementEntry> Entries, IReadOnlyList<Debt>? Arranged);

public sealed record StatementEntry(
    LocalDate On,
    string Kind,
    string? Reference,
    decimal Amount,
    decimal Balance,
    string? Movement,
    string? Reason
);

public sealed record Debt(
    string Bill,
    SupplyId Supply,
    LocalDate DueDate,
    decimal Open,
    bool ByDebit,
    string Stage,
    IReadOnlyList<Receipt> Receipts,
    IReadOnlyList<DebitAttempt> Attempts,
    decimal? Disputed,
    decimal? WrittenOff,
    string? Small,
    PartsOwed? InParts,
    IReadOnlyList<Schedule>? Schedules,
    IReadOnlyList<Dispute>? Disputes,
    IReadOnlyList<WriteOffStep>? WriteOffs
);

public sealed record Receipt(LocalDate On, decimal Amount);

public sealed record DebitAttempt(
    LocalDate Day,
    decimal Amount,
    bool Collected,
    bool Returned,
    string? Reason,
    string? File,
    string? Decision
);

public sealed record UnmatchedPayment(
    string Id,
    LocalDate On,
    decimal Amount,
    string? Remittance,
    string? PayerName,
    string? Note
);

public sealed record PrintBatch(string Id, LocalDate On, int Documents, int Registered);

public sealed record CustomerDocument(
    string Id,
    string Kind,
    SupplyId Supply,
    LocalDate On,
    string? Fault,
    bool Withheld,
    MailBounced? Bounce
);

public sealed record EInvoice(
    string Id,
    string Bill,
    LocalDate Made,
    string State,
    SdiReceipt? Receipt,
    string? ReleasedBecause
);

public sealed record VoidedDebt(SupplyId Supply, string Customer, decimal Amount, string? Bill);
