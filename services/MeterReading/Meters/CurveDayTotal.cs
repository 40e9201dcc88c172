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
)
{
    /// <inheritdoc cref="CurveDay.Constants"/>
    public CurveConstants? Constants { get; init; }

    /// <summary>Its sums by <see cref="CurveScale.FindOtherReading"/>, if it has another reading.</summary>
    public CurveSums? OtherReading { get; init; }

    public ReconstructionCause? Reconstruction { get; init; }

    /// <summary>The day as it is if its curve must be multiplied by the meter's constants.</summary>
    public CurveDayTotal AsMultiplied() => Constants is { Applied: false } ? ToOtherReading() : this;

    /// <summary>The day as it is if its curve came multiplied.</summary>
    public CurveDayTotal AsWritten() => Constants is { Applied: true } ? ToOtherReading() : this;

    private CurveDayTotal ToOtherReading()
    {
        if (OtherReading is not { } other || Constants is not { } constants)
        {
            return this;
        }

        return this with
        {
            Wh = other.Wh,
            Varh = other.Varh,
            PeakKw = other.PeakKw,
            Shape = other.Shape,
            Constants = constants with { Applied = !constants.Applied },
            OtherReading = new CurveSums(Wh, Varh, PeakKw, Shape),
        };
    }
}

/// <summary>What a day's quarter-hours add up to.</summary>
internal sealed record CurveSums(Energy Wh, Energy? Varh, decimal PeakKw, string Shape);
