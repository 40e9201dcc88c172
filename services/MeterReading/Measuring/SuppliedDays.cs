namespace Billing.MeterReading.Measuring;

/// <summary>The days on which a POD is ours. On any other it may be another supplier's.</summary>
internal sealed class SuppliedDays(IEnumerable<Supply> supplies)
{
    private readonly List<DayRange> _stays =
    [
        .. supplies
            .Where(supply => !supply.Withdrawn)
            .Select(supply => new DayRange(supply.FirstDay, supply.End ?? LocalDate.MaxIsoValue)),
    ];

    /// <summary>Whether a supply starts or ends as that day ends.</summary>
    public bool IsBorder(LocalDate day) => _stays.Exists(stay => stay.To == day || stay.From.PlusDays(-1) == day);

    public bool IncludeAll(DayRange days) => CountAmong(days) >= days.Count;

    public bool IncludeAny(DayRange days) => CountAmong(days) > 0;

    private int CountAmong(DayRange days) => _stays.Sum(stay => stay.Overlap(days)?.Count ?? 0);
}
