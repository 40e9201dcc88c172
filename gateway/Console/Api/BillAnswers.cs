using Billing.Pricing.Bills;

namespace Billing.Gateway.Console.Api;

// The parts that the console shows of the API's answers on bills, runs and plans.

public sealed record Bill(
    string? Number,
    LocalDate Issued,
    LocalDate DueDate,
    string Kind,
    SupplyId Supply,
    Customer Customer,
    OfferRef Offer,
    DayRange? Days,
    IReadOnlyList<Recalculation> Recalculated,
    decimal? Instalment,
    decimal? Cushion,
    BillRef? Corrects,
    string? Cancellation,
    IReadOnlyList<Line>? Lines
) : BillAmounts;

public sealed record BillRef(string Number);

public sealed record Recalculation(YearMonth Month, int FromVersion, int ToVersion, IReadOnlyList<Reason> Reasons);

public sealed record Preview(Bill? Bill, IReadOnlyList<string> WaitsFor, IReadOnlyList<string> Review);

public sealed record Hold(
    SupplyId Supply,
    LocalDate Since,
    IReadOnlyList<string> WaitsFor,
    IReadOnlyList<string> Review,
    string? Draft,
    bool Retrying
)
{
    public bool? Released { get; init; }
}

public sealed record Failure(string Step, string Subject, LocalDate Since, string Cause, string Detail);

public sealed record Cycle(
    LocalDate NextRun,
    Run? Running,
    int Issued,
    int Held,
    int ToMake,
    int ToMail,
    int ToPrint,
    int ToSend,
    int ToDebit
);

public sealed record Run(
    string Id,
    LocalDate Day,
    string Scope,
    string State,
    int Issued,
    decimal Total,
    int? Held,
    int Accounts,
    int Seen
);

public sealed record RunPreview(
    LocalDate Day,
    int Accounts,
    int Seen,
    bool Finished,
    int Ready,
    decimal Total,
    int ToEstimate,
    int Held,
    IReadOnlyList<PreviewedBill> FirstHeld,
    IReadOnlyList<PreviewedBill> Largest
);

public sealed record PreviewedBill(SupplyId Supply, decimal? Total, IReadOnlyList<string> Causes);

public sealed record Plan(
    PaymentOption Option,
    decimal Cushion,
    Forecast? Forecast,
    IReadOnlyList<PlanItem> Scheduled,
    IReadOnlyList<PlanYear> Years
)
{
    public IReadOnlyList<PlanRequest> Requests { get; init; } = [];
}

public sealed record PlanRequest(int Number, string Request, LocalDate On, string? TakenBack, bool IsLatest);

public sealed record PlanItem(YearMonth Month, decimal Amount, string Text);

public sealed record Forecast(
    SupplyId Supply,
    YearMonth YearEnd,
    decimal Instalment,
    decimal? Balance,
    IReadOnlyList<string> WaitsFor
);

public sealed record PlanYear(
    SupplyId Supply,
    string Kind,
    YearMonth First,
    YearMonth Last,
    string State,
    string NextStep,
    IReadOnlyList<string> Attention,
    IReadOnlyList<string> WaitsFor,
    IReadOnlyList<PlanStep>? History
)
{
    /// <summary>Whether something in its attention is a question, and not a missing input.</summary>
    internal bool NeedsDecision => Attention.Count > WaitsFor.Count;
}

public sealed record PlanStep(LocalDate On, string What);
