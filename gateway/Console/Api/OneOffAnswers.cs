namespace Billing.Gateway.Console.Api;

// The parts that the console shows of the API's answers on one-off items.

public sealed record SupplyOneOffs(IReadOnlyList<OneOffView> OneOffs);

public sealed record OneOffView(
    OneOff Item,
    string State,
    bool Raised,
    string? TakenBackBecause,
    IReadOnlyList<OneOffOnBill> Bills,
    IReadOnlyList<ItemDecision> Decisions
);

public sealed record OneOffOnBill(string Number, decimal Amount);

public sealed record ItemDecision(bool Owed, string Reason, LocalDate On);

public sealed record IndemnitiesToDecide(SupplyId Supply, IReadOnlyList<IndemnityInQuestion> Indemnities);

public sealed record IndemnityInQuestion(OneOff Item, LocalDate Since, LocalDate DateEnteredOn);
