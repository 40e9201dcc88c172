namespace Billing.Inputs;

// Meter-reading stores these records inside its events: add to them, but never rename or remove.

/// <summary>One version of what a meter says about one day.</summary>
public abstract record MeterDatum
{
    public required Pod Pod { get; init; }

    public required LocalDate Day { get; init; }

    public required Stamp Stamp { get; init; }

    public Quality Quality { get; init; } = Quality.Actual;

    /// <summary>Data that the distributor has not validated is stored, and not billed.</summary>
    public bool Validated { get; init; } = true;

    /// <summary>Withdraws the versions before it, and has no values.</summary>
    public bool Cancels { get; init; }

    /// <summary>The highest power drawn, already multiplied by the meter's constant.</summary>
    public decimal? PeakKw { get; init; }

    /// <summary>
    /// Set if the distributor worked it out, and no meter measured it. It is not billed until the office says whether
    /// it replaces the measure or adds to it.
    /// </summary>
    public ReconstructionCause? Reconstruction { get; init; }
}

public enum ReconstructionCause
{
    Fraud,
    Fault,
}

/// <summary>The registers at the end of <see cref="MeterDatum.Day"/>.</summary>
public sealed record RegisterReading : MeterDatum
{
    public ReadingKind Kind { get; init; }

    /// <summary>
    /// It came in an activation's flow. Dated on the supply's first day, its registers are those of that day's start.
    /// </summary>
    public bool AtActivation { get; init; }

    public Registers? Registers { get; init; }
}

public enum ReadingKind
{
    Ordinary,

    /// <summary>A meter's final registers.</summary>
    Removal,

    /// <summary>
    /// A new meter's first registers. They are dated the eve of its first day, but never before the old meter's
    /// removal.
    /// </summary>
    Installation,
}

/// <summary>
/// Cumulative registers as the meter shows them, before its multipliers. It has <see cref="Active"/> or else
/// <see cref="Total"/>.
/// </summary>
public sealed record Registers
{
    public BandRegisters? Active { get; init; }

    /// <summary>The single register of a meter that has no bands.</summary>
    public decimal? Total { get; init; }

    /// <summary>The sum of F4 to F6, which must never move.</summary>
    public decimal? Spare { get; init; }

    public BandRegisters? Reactive { get; init; }

    /// <summary>The single reactive register of a meter that has no bands.</summary>
    public decimal? ReactiveTotal { get; init; }

    /// <summary>The multiplier of active energy. Null where the source does not give it.</summary>
    public decimal? Ka { get; init; }

    /// <summary>The multiplier of reactive energy. Null where the source does not give it.</summary>
    public decimal? Kr { get; init; }
}

public sealed record BandRegisters(decimal F1, decimal F2, decimal F3);

/// <summary>
/// A whole day's load: 92, 96 or 100 quarter-hours in the order in which they passed, already multiplied.
/// </summary>
public sealed record CurveDay : MeterDatum
{
    public Curve? Active { get; init; }

    public Curve? Reactive { get; init; }

    /// <summary>The registers at the end of the day, where the flow has them too.</summary>
    public Registers? Registers { get; init; }

    /// <summary>The multipliers that a flow gave with it. Null if it gave none but 1.</summary>
    public CurveConstants? Constants { get; init; }
}

/// <summary>The multipliers of a curve's active energy, its reactive energy and its peak.</summary>
/// <param name="Applied">Whether the reader multiplied by them. If not, it took the curve as multiplied.</param>
public sealed record CurveConstants(decimal Ka, decimal Kr, decimal Kp, bool Applied);

/// <summary>
/// The energy of the days from <see cref="From"/> to <see cref="MeterDatum.Day"/>: a quantity, not a register.
/// </summary>
public sealed record PeriodConsumption : MeterDatum
{
    public required LocalDate From { get; init; }

    public Energy Wh { get; init; }

    /// <summary>Consumption from before the supply: it feeds estimates, and is never billed.</summary>
    public bool History { get; init; }
}
