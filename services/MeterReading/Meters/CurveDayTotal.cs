using Billing.Inputs;

namespace Billing.MeterReading.Meters;

/// <summary>What measuring needs of a day's curve, without its quarter-hours.</summary>
/// <param name="Shape">Changes whenever a quarter-hour does, even if the totals stay.</param>
internal sealed record CurveDayTotal(
    LocalDate Day,
    Quality Quality,
    Stamp Stamp,
    Energy Wh,
    Energy? Varh,
    decimal PeakKw,
    Registers? Registers,
    string Shape,
    string Source
);
