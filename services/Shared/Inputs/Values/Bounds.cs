namespace Billing.Inputs.Values;

/// <summary>
/// The values that a number may take. They are far beyond any real supply, and small enough that a register times its
/// multiplier fits a <see cref="long"/> in Wh, and an hour of a curve fits an <see cref="int"/>.
/// </summary>
internal readonly record struct Bounds(decimal Least, decimal Most)
{
    public const int MostRegisterDigits = 9;

    /// <summary>A register, or the energy of a period or a year.</summary>
    public static Bounds Kwh { get; } = new(0, 1_000_000_000);

    public static Bounds QuarterHourKwh { get; } = new(0, 100_000);

    public static Bounds Multiplier { get; } = new(0, 100_000);

    public static Bounds ContractKw { get; } = new(0.001m, 1_000_000);

    public static Bounds PeakKw { get; } = new(0, 1_000_000);

    public static Bounds Euros { get; } = new(-1_000_000, 1_000_000);

    public static Bounds EurosPerMwh { get; } = new(-10_000, 10_000);

    public static Bounds Ratio { get; } = new(0, 1);

    public bool Contains(decimal value) => Least <= value && value <= Most;

    public override string ToString() => $"between {Least.Plain()} and {Most.Plain()}";
}
