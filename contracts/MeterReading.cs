namespace Billing.Contracts;

/// <summary>
/// Months whose consumption is new or changed. All of one supply's months travel in the same message.
/// </summary>
public sealed record ConsumptionMeasured(IReadOnlyList<MonthConsumption> Months);

/// <summary>What the SII says about delivery points, whether or not they are supplied yet.</summary>
public sealed record TechnicalDataReceived(IReadOnlyList<SourcedTechnicalData> Points);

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

/// <summary>Orders the versions of a distributor's datum: the highest wins, whatever the order of arrival.</summary>
public readonly record struct Stamp(LocalDateTime At, bool Rectification, int Sequence)
{
    public static IComparer<Stamp> Order { get; } =
        Comparer<Stamp>.Create(
            (a, b) => (a.At, a.Rectification, a.Sequence).CompareTo((b.At, b.Rectification, b.Sequence))
        );
}

public sealed record SourcedTechnicalData(TechnicalData Data, string Source);

/// <summary>A point's data from a given day on. Null means that the source says nothing of it.</summary>
public sealed record TechnicalData(Pod Pod, LocalDate From, Stamp Stamp)
{
    public decimal? Kw { get; init; }

    public decimal? AvailableKw { get; init; }

    public Treatment? Treatment { get; init; }

    public Voltage? Voltage { get; init; }

    /// <summary>Whether the distribution tariff is the households' one.</summary>
    public bool? Domestic { get; init; }

    public bool? Resident { get; init; }

    public decimal? AnnualKwh { get; init; }

    public SocialBonus? Bonus { get; init; }

    /// <summary>The first day of <see cref="Bonus"/>, where it differs from <see cref="From"/>.</summary>
    public LocalDate? BonusFrom { get; init; }

    /// <summary>The last day of <see cref="Bonus"/>.</summary>
    public LocalDate? BonusTo { get; init; }

    /// <summary>How many whole digits the active registers have.</summary>
    public int? Digits { get; init; }
}
