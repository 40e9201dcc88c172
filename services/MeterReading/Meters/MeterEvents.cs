using Billing.Inputs;

namespace Billing.MeterReading.Meters;

internal interface IMeterEvent;

/// <summary>A supply at this POD has started, or has a new revision.</summary>
internal sealed record SupplyNoted(Supply Supply) : IMeterEvent;

/// <summary>Invoicing waits no longer for these months' data, so their open days are estimated.</summary>
internal sealed record SupplyMonthsClosed(ClosedSupply Closed) : IMeterEvent;

/// <param name="Note">An operator's reason for a correction.</param>
internal sealed record ReadingReceived(Sourced<RegisterReading> Reading, string? Note = null) : IMeterEvent;

/// <summary>A quantity has arrived: a period's energy, with no registers.</summary>
internal sealed record PeriodReceived(Sourced<PeriodConsumption> Period) : IMeterEvent;

/// <summary>How many digits the meter's dial has from a day on, which tells a roll-over from a fault.</summary>
internal sealed record DigitsNoted(LocalDate From, Stamp Stamp, int Digits) : IMeterEvent;

/// <summary>
/// Days of the curve whose winning version changed. The curves themselves are in <see cref="CurveMonth"/>.
/// </summary>
internal sealed record CurveDaysSummed(IReadOnlyList<CurveDayTotal> Days, IReadOnlyList<LocalDate> Withdrawn)
    : IMeterEvent;

/// <summary>A version of a month's consumption was sent to rating.</summary>
internal sealed record ConsumptionSettled(MonthConsumption Consumption, string Fingerprint) : IMeterEvent;
