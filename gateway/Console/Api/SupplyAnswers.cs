using System.Text.Json;
using Billing.Inputs;

namespace Billing.Gateway.Console.Api;

// The parts that the console shows of the API's answers on supplies, offers and readings.

public sealed record Portfolio(int Supplies);

public sealed record SupplyView(
    SupplyId Id,
    Pod Pod,
    LocalDate Start,
    LocalDate? End,
    bool Withdrawn,
    int Revision,
    string? Note,
    Customer Customer,
    IReadOnlyList<Terms> Terms
)
{
    public string? VoidReason { get; init; }

    /// <summary>The word for a supply that has no days.</summary>
    internal string WhyNoDays => VoidReason is null ? "supply_withdrawn" : "supply_voided";

    public required StreetAddress Address { get; init; }

    public StreetAddress? ForwardingAddress { get; init; }

    public bool InDoubt { get; init; }

    public Terms TermsOn(LocalDate day) => Terms.LastOrDefault(terms => terms.From <= day) ?? Terms[0];
}

public sealed record ContractHistory(IReadOnlyList<ContractEvent> Events);

public sealed record ContractEvent(
    int Version,
    string Type,
    Instant At,
    JsonElement Event,
    bool? CanTakeBack,
    int? TakenBackBy
);

public sealed record Expiry(SupplyId Supply, OfferRef Offer, LocalDate TermsEnd, LocalDate NoticeBy, bool Late);

public sealed record HourlyNoticeDue(SupplyId Supply, LocalDate Since);

public sealed record OfferView(
    string Id,
    string Name,
    string? Supplier,
    int Version,
    IReadOnlyList<string> Warnings,
    IReadOnlyList<OfferVersion> Versions,
    bool Retired,
    IReadOnlyList<OfferRetirement> Retirements
);

public sealed record OfferRetirement(bool Retired, string Reason, LocalDate On);

public sealed record OfferVersion(int Version, string Yaml, string FileId);

public sealed record KeptQuote(string Id, Pricing.Quotes.Quote Quote);

public sealed record Trial(
    YearMonth First,
    YearMonth Last,
    int Pending,
    int PayMore,
    int PayLess,
    int PaySame,
    int MonthsLeftOut,
    decimal RevenueBefore,
    decimal RevenueAfter
);

public sealed record MonthlyConsumption(IReadOnlyList<MonthConsumption> Months);

public sealed record Versioned<T>(IReadOnlyList<T> Versions);

public sealed record PodReadings(
    IReadOnlyList<ReadingView> Readings,
    IReadOnlyList<Sourced<PeriodConsumption>> Quantities,
    IReadOnlyList<CurveDayTotal> CurveDays,
    IReadOnlyList<UnusedData> Unused,
    IReadOnlyList<Reconstruction> Reconstructions,
    IReadOnlyList<KeptMonth> KeptMonths
);

public sealed record ReadingView(
    RegisterReading Reading,
    string Source,
    bool Counts,
    string? Reason,
    string? WhyUnused,
    string Id,
    SelfReadingQuestion? Question,
    string? Confirmed,
    string? TakenBack
);

public sealed record CurveDayTotal(LocalDate Day, Energy Wh);
