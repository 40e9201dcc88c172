namespace Billing.Contracts;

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

    /// <summary>False for a customer whose supply may not be suspended for arrears.</summary>
    public bool? Disconnectable { get; init; }

    /// <summary>A row of the RCU extract, which pictures the month of <see cref="From"/> and dates no change.</summary>
    public bool FromExtract { get; init; }
}

public sealed record SourcedTechnicalData(TechnicalData Data, string Source);

/// <summary>Orders the versions of a distributor's datum: the highest wins, whatever the order of arrival.</summary>
public readonly record struct Stamp(LocalDateTime At, bool Rectification, int Sequence)
{
    public static IComparer<Stamp> Order { get; } = Comparer<Stamp>.Create(Compare);

    private static int Compare(Stamp a, Stamp b) =>
        (a.At, a.Rectification, a.Sequence).CompareTo((b.At, b.Rectification, b.Sequence));
}
