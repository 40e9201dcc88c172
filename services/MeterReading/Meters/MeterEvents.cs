using Billing.Inputs;

namespace Billing.MeterReading.Meters;

internal interface IMeterEvent;

/// <summary>A supply at this POD has started, or has a new revision.</summary>
internal sealed record SupplyNoted(Supply Supply) : IMeterEvent;

/// <summary>Invoicing waits no longer for these months' data, so their open days are estimated.</summary>
internal sealed record SupplyMonthsClosed(ClosedSupply Closed) : IMeterEvent;

/// <param name="Note">An operator's reason for a correction.</param>
internal sealed record ReadingReceived(Sourced<RegisterReading> Reading, string? Note = null) : IMeterEvent
{
    /// <summary>
    /// It is a self-reading that may be questioned. Those that earlier releases took are not, so an upgrade changes
    /// none of their months.
    /// </summary>
    public bool ToCheck { get; init; }

    public static ReadingReceived From(Sourced<RegisterReading> reading, string? note = null) =>
        new(reading, note) { ToCheck = reading.Value.Quality == Quality.SelfRead };
}

/// <summary>The office insists on a self-reading that was questioned.</summary>
/// <param name="Id">The reading's.</param>
internal sealed record SelfReadingConfirmed(string Id, string Reason, LocalDate On) : IMeterEvent;

/// <summary>The office has taken back one version of a reading. All is as if it had never come.</summary>
internal sealed record ReadingTakenBack(Sourced<RegisterReading> Reading, string Reason, LocalDate On) : IMeterEvent;

/// <summary>A quantity has arrived: a period's energy, with no registers.</summary>
internal sealed record PeriodReceived(Sourced<PeriodConsumption> Period) : IMeterEvent;

/// <summary>How many digits the meter's dial has from a day on, which tells a roll-over from a fault.</summary>
internal sealed record DigitsNoted(LocalDate From, Stamp Stamp, int Digits) : IMeterEvent;

/// <summary>
/// Days of the curve whose winning version changed. The curves themselves are in <see cref="CurveMonth"/>.
/// </summary>
internal sealed record CurveDaysSummed(IReadOnlyList<CurveDayTotal> Days, IReadOnlyList<LocalDate> Withdrawn)
    : IMeterEvent;

/// <summary>All the reconstructions of the curve that now stand for these days, in place of those before.</summary>
internal sealed record ReconstructedDaysSummed(IReadOnlyList<LocalDate> Days, IReadOnlyList<CurveDayTotal> Totals)
    : IMeterEvent;

/// <summary>The office has said how a reconstruction counts. A later answer replaces it.</summary>
/// <param name="Stamp">That of the flow, by which the reconstruction is known.</param>
internal sealed record ReconstructionAnswered(Stamp Stamp, ReconstructionUse Answer, string Reason) : IMeterEvent;

internal enum ReconstructionUse
{
    /// <summary>It is billed in place of what was measured.</summary>
    Replaces,

    /// <summary>It is billed on top of what was measured.</summary>
    Adds,

    /// <summary>It is not billed.</summary>
    Neither,
}

/// <summary>A file was read again or taken back, and no longer gives these.</summary>
internal sealed record MisreadDataWithdrawn(
    IReadOnlyList<Sourced<RegisterReading>> Readings,
    IReadOnlyList<Sourced<PeriodConsumption>> Periods
) : IMeterEvent;

/// <summary>A new release measures these months otherwise. Rating is not told until the office says so.</summary>
internal sealed record MonthsKept(IReadOnlyList<KeptMonth> Months) : IMeterEvent;

/// <param name="Fingerprint">Of the month as the new release measures it.</param>
/// <param name="Kwh">As the new release measures it. Null if it would hold the month.</param>
internal sealed record KeptMonth(SupplyId Supply, YearMonth Month, string Fingerprint, decimal? Kwh);

internal sealed record KeptMonthsDecided(KeptMonthsChoice Choice, string Reason) : IMeterEvent;

internal enum KeptMonthsChoice
{
    MeasureAgain,
    LeaveAsMeasured,
}

/// <summary>A version of a month's consumption was sent to rating.</summary>
internal sealed record ConsumptionSettled(MonthConsumption Consumption, string Fingerprint) : IMeterEvent;
