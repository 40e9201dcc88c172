namespace Billing.MeterReading.Measuring;

/// <summary>Days whose energy the meter's data gives, or should give and cannot.</summary>
internal sealed record MeasuredSpan(
    DayRange Days,
    Energy Wh,
    Quality Quality,
    string Basis,
    IReadOnlyList<string> Sources
)
{
    public Energy? Varh { get; init; }

    public decimal? PeakKw { get; init; }

    public string? Problem { get; init; }

    /// <summary>Set for a day of the curve.</summary>
    public string? Shape { get; init; }

    /// <summary>
    /// How far this energy may differ from a curve's for the same days, since registers show few decimals.
    /// </summary>
    public long ToleranceWh { get; init; }

    /// <summary>Whether the registers came with the curve, so that the two must agree.</summary>
    public bool ChecksCurve { get; init; }
}
