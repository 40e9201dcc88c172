using Billing.Pricing.Rates;

namespace Billing.Gateway.Console.Api;

// The parts that the console shows of the API's answers on prices and rates.

public sealed record MonthPrices(YearMonth Month, LocalDate KnownOn, Sourced<PunMeans>? Means, int HourlyDays);

public sealed record PriceHistory(IReadOnlyList<PriceVersion> Events);

public sealed record PriceVersion(int Version, PricesReceived Event);

public sealed record PricesReceived(
    string FileId,
    LocalDate On,
    Sourced<PunMeans>? Means,
    IReadOnlyList<Sourced<HourlyValues>> Days,
    string? TakenBack
);

public sealed record Coverage(IReadOnlyList<string> Warnings);

public sealed record Proposal(
    string Id,
    string FileName,
    string Status,
    LocalDate ReceivedOn,
    IReadOnlyList<RateChange> Changes,
    IReadOnlyList<Row<Component>> Components,
    IReadOnlyList<RateChange> Far
);

public sealed record Impact(
    bool Complete,
    int BilledMonths,
    int BilledSupplies,
    decimal Difference,
    int UnbilledMonths
);

public sealed record MonthProgress(int Measured, int Waiting);
