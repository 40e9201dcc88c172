namespace Billing.Contracts;

/// <summary>One version of what a supply drew in a month.</summary>
/// <param name="Days">The days of the month on which the supply ran.</param>
/// <param name="Stretches">
/// They cover <paramref name="Days"/> exactly, in order. Empty when there is a <see cref="Problem"/>.
/// </param>
public sealed record MonthConsumption(
    SupplyId Supply,
    YearMonth Month,
    int Version,
    DayRange Days,
    IReadOnlyList<Stretch> Stretches
)
{
    /// <summary>Wh for every hour of <see cref="Days"/>. Null unless the curve is whole.</summary>
    public Curve? Hourly { get; init; }

    /// <summary>
    /// The readings that count, from the eve of <see cref="Days"/> to their last. Those that come with each day of a
    /// curve are left out.
    /// </summary>
    public IReadOnlyList<ShownReading> Readings { get; init; } = [];

    public decimal? PeakKw { get; init; }

    /// <summary>Reactive energy drawn, in varh. Null if the meter reports none.</summary>
    public Energy? Reactive { get; init; }

    /// <summary>Why the meter's data cannot be billed.</summary>
    public string? Problem { get; init; }
}

/// <summary>Consecutive days whose energy is known in one way.</summary>
/// <param name="Basis">How it was worked out, in words.</param>
public sealed record Stretch(DayRange Days, Energy Wh, Quality Quality, string Basis, IReadOnlyList<string> Sources);

/// <summary>Registers at the end of a day, as the meter shows them.</summary>
/// <param name="Registers">F1, F2 and F3, or one for all hours.</param>
public sealed record ShownReading(LocalDate Day, Quality Quality, IReadOnlyList<decimal> Registers, decimal? Ka);

/// <summary>From worst to best.</summary>
public enum Quality
{
    Estimated,
    SelfRead,
    Actual,
}
