namespace Billing.Contracts;

/// <summary>
/// Regulated rates and charge components now in force. On the days that they share, the higher sequence wins.
/// </summary>
public sealed record RatesPublished(
    int Sequence,
    string FileId,
    LocalDate KnownOn,
    IReadOnlyList<Row<Rate>> Rates,
    IReadOnlyList<Row<Component>> Components
);

/// <summary>Rates that wait for the operator's confirmation, so that their effect can be worked out first.</summary>
public sealed record RatesProposed(
    string FileId,
    IReadOnlyList<Row<Rate>> Rates,
    IReadOnlyList<Row<Component>> Components
);

/// <summary>All that is known of each month's market data. The highest version is all that a consumer needs.</summary>
public sealed record PricesPublished(IReadOnlyList<MarketMonth> Months);

/// <summary>A value and the line of its file.</summary>
public sealed record Row<T>(int Line, T Value);

/// <param name="Class">Who pays it, such as <c>all</c>, <c>LV</c>, <c>domestic</c> or <c>BTA3</c>.</param>
public sealed record Rate(
    string Component,
    string Class,
    Quota Quota,
    DayRange Days,
    decimal Value,
    string? Confidence = null
);

/// <summary>Says that a class pays a regulated charge on these days.</summary>
/// <param name="Section">Network or system. Null withdraws the charge.</param>
public sealed record Component(string Code, string Class, Quota Quota, DayRange Days, Section? Section);

/// <summary>The unit of a rate: EUR/kWh, EUR/POD/year, EUR/kW/year, EUR/month, or a fraction.</summary>
public enum Quota
{
    Energy,
    Fixed,
    Power,
    Monthly,
    Ratio,
}

public sealed record MarketMonth(YearMonth Month, int Version, LocalDate KnownOn)
{
    /// <summary>Null while the month is incomplete.</summary>
    public Sourced<PunMeans>? Means { get; init; }

    /// <summary>The PUN in EUR/MWh, for the days that are known, in order.</summary>
    public IReadOnlyList<Sourced<HourlyValues>> Days { get; init; } = [];

    public IReadOnlyList<ResidualProfile> Profiles { get; init; } = [];
}

public sealed record Sourced<T>(T Value, string Source);

/// <summary>A month's PUN by band, in EUR/kWh.</summary>
public sealed record PunMeans(decimal F0, decimal F1, decimal F2, decimal F3, decimal F23)
{
    public decimal Of(Band band) =>
        band switch
        {
            Band.F0 => F0,
            Band.F1 => F1,
            Band.F2 => F2,
            Band.F3 => F3,
            _ => F23,
        };
}

/// <summary>One value for each of the day's 23, 24 or 25 hours.</summary>
public sealed record HourlyValues(LocalDate Day, IReadOnlyList<decimal> Hours);

/// <summary>
/// An area's residual profile (PRA): only the proportions between hours matter. An empty area stands for all areas.
/// </summary>
public sealed record ResidualProfile(string Area, IReadOnlyList<Sourced<HourlyValues>> Days);
