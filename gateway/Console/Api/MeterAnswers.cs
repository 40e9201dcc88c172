using Billing.Inputs;

namespace Billing.Gateway.Console.Api;

// The parts that the console shows of the API's answers on meter data that is not used, or needs a decision.

public sealed record UnusedData(string Kind, DayRange Days, string Source, string Why);

public sealed record MeterQuestions(
    Pod Pod,
    IReadOnlyList<Reconstruction> Reconstructions,
    IReadOnlyList<KeptMonth> KeptMonths
)
{
    public IReadOnlyList<SelfReadingQuestion> SelfReadings { get; init; } = [];
}

public sealed record SelfReadingQuestion(string Id, LocalDate Day, string Text);

public sealed record Reconstruction(
    string Id,
    ReconstructionCause Cause,
    DayRange Days,
    decimal? Kwh,
    string Source,
    string? Answer,
    string? Reason
);

public sealed record KeptMonth(SupplyId Supply, YearMonth Month, decimal? Kwh);
