using System.Diagnostics.CodeAnalysis;

namespace Billing.Gateway.Console.Api;

// The parts that the console shows of the API's answers on mandates, refunds and files for the bank.

public sealed record SupplyMandates(SupplyId Supply, string Customer, string? Problem, IReadOnlyList<Mandate> Mandates);

[SuppressMessage("Naming", "CA1720", Justification = "Signed is the name of the API's field.")]
public sealed record Mandate(
    string Id,
    string State,
    LocalDate Signed,
    string Iban,
    string Holder,
    string? Bic,
    bool Amending,
    IReadOnlyList<MandateEntry> History
);

public sealed record MandateEntry(LocalDate On, string Change, string? Detail, string? Reason);

public sealed record DebitFile(
    string Id,
    string Format,
    LocalDate Made,
    LocalDate Day,
    decimal Total,
    IReadOnlyList<string> Debits
)
{
    public bool Refused { get; init; }

    public IReadOnlyList<string> Withdrawn { get; init; } = [];

    public IReadOnlyList<FileDecision> History { get; init; } = [];
}

public sealed record FileDecision(LocalDate On, string Kind, string Reason, string? Only)
{
    public IReadOnlyList<string> Replacements { get; init; } = [];
}

public sealed record DebitFileDetails(DebitFile File, IReadOnlyList<Debit> Debits);

public sealed record Debit(
    string EndToEndId,
    string Bill,
    SupplyId Supply,
    decimal Amount,
    string State,
    bool ByOffice,
    string? Reason
);

public sealed record StalledDebitFile(string Id, LocalDate Day, bool Refused, int Bills);

public sealed record Refund(
    string Id,
    SupplyId Supply,
    string Customer,
    string? Iban,
    decimal Amount,
    LocalDate Since,
    RefundPayment? Payment,
    RefundRequest? Request,
    RefundCancellation? Cancellation,
    RefundOrder? Order,
    string? Bounce
);

public sealed record RefundPayment(LocalDate On);

public sealed record RefundRequest(string Reason);

public sealed record RefundCancellation(LocalDate On, decimal Amount, string Reason);

public sealed record RefundOrder(string File, string EndToEndId, LocalDate On);

public sealed record TransferFile(string Id, string Format, LocalDate Made, IReadOnlyList<RefundTransfer> Transfers)
{
    public IReadOnlyList<string> Withdrawn { get; init; } = [];

    public IReadOnlyList<FileDecision> History { get; init; } = [];
}

public sealed record RefundTransfer(decimal Amount);
