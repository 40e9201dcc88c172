namespace Billing.Contracts;

/// <summary>One version of a month's market data.</summary>
public sealed record MarketMonth(YearMonth Month, int Version, LocalDate KnownOn)
{
    /// <summary>Null while the month is incomplete.</summary>
    public Sourced<PunMeans>? Means { get; init; }

    /// <summary>The PUN in EUR/MWh, for the days that are known, in order.</summary>
    public IReadOnlyList<Sourced<HourlyValues>> Days { get; init; } = [];

    public IReadOnlyList<ResidualProfile> Profiles { get; init; } = [];
}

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
            Band.F23 => F23,
        };
}

/// <summary>One value for each of the day's 23, 24 or 25 hours.</summary>
public sealed record HourlyValues(LocalDate Day, IReadOnlyList<decimal> Hours);

/// <summary>
/// An area's residual profile (PRA): only the proportions between hours matter. An empty area stands for all areas.
/// </summary>
public sealed record ResidualProfile(string Area, IReadOnlyList<Sourced<HourlyValues>> Days);
