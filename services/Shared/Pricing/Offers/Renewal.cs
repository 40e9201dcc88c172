using System.Text.Json.Serialization;

namespace Billing.Pricing.Offers;

/// <summary>How long prices last, and how they are changed.</summary>
public sealed record Renewal
{
    /// <summary>Null if they have no end.</summary>
    public int? Months { get; init; }

    /// <summary>Whether they end with a calendar month, counting the one in which they start.</summary>
    public bool CalendarMonths { get; init; }

    /// <summary>By how much they extend, each time that they end with no new ones. Null if they simply go on.</summary>
    public int? ExtendMonths { get; init; }

    [JsonIgnore]
    public Period Notice => NoticeDays is { } days ? Period.FromDays(days) : Period.FromMonths(NoticeMonths);

    public int NoticeMonths { get; init; } = 3;

    /// <summary>In place of <see cref="NoticeMonths"/>.</summary>
    public int? NoticeDays { get; init; }

    /// <summary>
    /// Credited for a short notice, whose terms are then put off. Without it, a short notice is refused.
    /// </summary>
    public decimal? Indemnity { get; init; }

    /// <summary>
    /// The new terms must be those of an offer of the same family that is on sale on the day of the notice.
    /// </summary>
    public bool SameFamily { get; init; }

    /// <summary>
    /// The first last day, on or after <paramref name="today"/>, of terms that began on <paramref name="start"/>. Null
    /// if there is none.
    /// </summary>
    public LocalDate? EndOf(LocalDate start, LocalDate today)
    {
        var from = CalendarMonths ? start.ToYearMonth().OnDayOfMonth(1) : start;
        for (var months = Months; months is not null; months += ExtendMonths)
        {
            var end = from.PlusMonths(months.Value).PlusDays(-1);
            if (end >= today)
            {
                return end;
            }
        }

        return null;
    }
}
