using Billing.Inputs;

namespace Billing.MeterReading.Measuring;

/// <summary>A meter's registers at the end of a day, whether they came as a reading or with a curve.</summary>
/// <param name="WithCurve">Whether they came in a block with that day's curve.</param>
internal sealed record RegisterSnapshot(
    LocalDate Day,
    ReadingKind Kind,
    Quality Quality,
    Stamp Stamp,
    Registers Registers,
    decimal? PeakKw,
    string Source,
    bool WithCurve = false
)
{
    /// <summary>The version that it is, as that was received. Null for registers that came with a curve.</summary>
    public RegisterReading? Received { get; init; }

    /// <summary>Whether it is the distributor's estimate at the start or the end of a supply.</summary>
    public bool IsEstimatedBorder { get; init; }

    /// <summary>The active registers together, before the multiplier.</summary>
    public decimal Sum => Registers.Active is { } bands ? bands.F1 + bands.F2 + bands.F3 : Registers.Total ?? 0;

    /// <summary>Whether it is the last reading of a meter that was removed, or the first of a new one.</summary>
    public bool IsMeterChange => Kind != ReadingKind.Ordinary;

    public static RegisterSnapshot FromReading(Sourced<RegisterReading> version)
    {
        var (reading, source) = version;
        var registers = reading.Registers ?? throw new InvalidOperationException($"{source} has no registers.");
        return new RegisterSnapshot(
            reading.Day,
            reading.Kind,
            reading.Quality,
            reading.Stamp,
            registers,
            reading.PeakKw,
            source
        )
        {
            Received = reading,
        };
    }

    /// <summary>Whether a register would have run backwards from here. Bands are compared if both have them.</summary>
    public bool FallsTo(RegisterSnapshot later)
    {
        if (Registers.Active is { } before && later.Registers.Active is { } after)
        {
            return after.F1 < before.F1 || after.F2 < before.F2 || after.F3 < before.F3;
        }

        return later.Sum < Sum;
    }

    /// <summary>The days whose energy lies between the two. A reading closes its own day.</summary>
    public DayRange DaysUntil(RegisterSnapshot later) => new(Day.PlusDays(1), later.Day);
}
