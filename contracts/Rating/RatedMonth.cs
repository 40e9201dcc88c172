namespace Billing.Contracts;

/// <summary>One version of a supply's month: either its cost, or the inputs that it waits for.</summary>
/// <param name="Days">Null when the supply turned out not to run in this month. The cost is then empty.</param>
public sealed record RatedMonth(
    SupplyId Supply,
    YearMonth Month,
    int Version,
    DayRange? Days,
    MonthCost? Cost,
    IReadOnlyList<string> WaitsFor
)
{
    /// <summary>
    /// It waits for a corrected reading. Months share their readings, so its neighbours are in doubt too.
    /// </summary>
    public bool MeterProblem { get; init; }
}

/// <summary>A month's consumption, priced line by line.</summary>
/// <param name="Terms">The terms that were applied: several if a change split the month.</param>
public sealed record MonthCost(decimal Kwh, decimal EstimatedKwh, IReadOnlyList<Terms> Terms, IReadOnlyList<Line> Lines)
{
    /// <summary>What the meter gave, for a bill to show.</summary>
    public Metered? Metered { get; init; }
}

public sealed record Metered(
    Energy Wh,
    Quality Quality,
    decimal? PeakKw,
    Energy? Reactive,
    IReadOnlyList<ShownReading> Readings
);
