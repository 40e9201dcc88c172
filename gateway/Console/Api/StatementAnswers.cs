using Billing.Inputs;

namespace Billing.Gateway.Console.Api;

// The parts that the console shows of the API's answers on the bank's statements and tables.

public sealed record StatementOfBank(
    string Id,
    string Account,
    bool Own,
    string Series,
    LocalDate From,
    LocalDate To,
    string Source,
    IReadOnlyList<string> Problems,
    IReadOnlyList<StatementDecision> Decisions,
    long? Number,
    decimal? Opening,
    decimal? Closing
);

/// <param name="Settled">Empty if it reopens the problems.</param>
public sealed record StatementDecision(LocalDate On, string Reason, IReadOnlyList<string> Settled);

public sealed record ReconciledPeriod(
    string Statement,
    string Account,
    bool Own,
    LocalDate From,
    LocalDate To,
    decimal Opening,
    decimal Closing,
    decimal Allocated,
    decimal Waiting,
    decimal SetAside,
    decimal Difference,
    string? Problem,
    bool? Settled
);

public sealed record MappedBankTable(
    string Id,
    BankTableMapping Mapping,
    bool InUse,
    IReadOnlyList<BankTableChange> History
);

public sealed record BankTableChange(bool InUse, LocalDate On, string? Reason);
