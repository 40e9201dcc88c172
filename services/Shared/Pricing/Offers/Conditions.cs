using System.Text.Json.Serialization;

namespace Billing.Pricing.Offers;

/// <summary>What a refusal may be about. The offer file names its contract's clause for each.</summary>
public enum Topic
{
    Signing,
    Payment,
    Use,
    CoolingOff,
    Fees,
    DueDay,
    Treatment,
    Taxes,
    Terms,
    Deposit,
    Guarantees,
}

/// <summary>Who may sign, and when. A list that is null allows all.</summary>
public sealed record Signing
{
    public LocalDate? From { get; init; }

    public LocalDate? Until { get; init; }

    /// <summary>
    /// A plan is signed within this many days of its quote, and it is the quote that must be issued by
    /// <see cref="Until"/>.
    /// </summary>
    public int? QuoteDays { get; init; }

    public IReadOnlyList<Use>? Uses { get; init; }

    public IReadOnlyList<Voltage>? Voltages { get; init; }

    public IReadOnlyList<Activation>? Activations { get; init; }

    public IReadOnlyList<PaymentOption>? Options { get; init; }

    /// <summary>These, and <see cref="Deliveries"/>, also bind later changes.</summary>
    public IReadOnlyList<Payment>? Payments { get; init; }

    public IReadOnlyList<Delivery>? Deliveries { get; init; }

    public IReadOnlyList<string>? Cadastral { get; init; }

    public decimal? UnderKwh { get; init; }

    public decimal? UnderKw { get; init; }

    public IReadOnlyList<Excluded> Excludes { get; init; } = [];

    /// <summary>A switch is confirmed on the day after these, unless the customer asked for an early start.</summary>
    public int? CoolingOffDays { get; init; }

    /// <summary>
    /// The most that the supplier may add to the distributor's fee for a change of holder or an activation.
    /// </summary>
    public decimal? MaxHandlingFee { get; init; }
}

public enum Excluded
{
    PublicBodies,
    ExistingCustomers,

    /// <summary>Customers who also have a point of a use that the offer is not for.</summary>
    MixedSites,
}

/// <summary>What may change while the supply runs.</summary>
public sealed record Changes
{
    /// <summary>Any other use that the SII gives ends the contract. Null allows all.</summary>
    public IReadOnlyList<Use>? Uses { get; init; }

    /// <summary>
    /// A meter replaced by this day changes the treatment from the next month, and a later one from the month after.
    /// </summary>
    public int MeterCutoffDay { get; init; } = 31;

    public bool HourlyNeedsNotice { get; init; }

    public bool CustomerPicksDueDay { get; init; }
}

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
            if (from.PlusMonths(months.Value).PlusDays(-1) is var end && end >= today)
            {
                return end;
            }
        }

        return null;
    }
}

/// <summary>It is so much a kW, or else the gross cost of some months.</summary>
public sealed record Deposit
{
    public decimal? PerKw { get; init; }

    public decimal? PerKwWithBonus { get; init; }

    public int? Months { get; init; }

    public decimal FromKw { get; init; }

    public bool UnlessDirectDebit { get; init; }

    public bool IsOwedOn(Terms terms) =>
        terms.Kw >= FromKw && !(UnlessDirectDebit && terms.Payment != Payment.Transfer);
}

/// <summary>
/// What the year's mean price of guarantees of origin is above <paramref name="Threshold"/> is billed in the next year,
/// up to a month.
/// </summary>
public sealed record Guarantees(decimal Threshold, int ByMonth);

/// <summary>In percent.</summary>
public sealed record FuelMix(
    int? Year,
    decimal Renewable,
    decimal Coal,
    decimal Gas,
    decimal Oil,
    decimal Nuclear,
    decimal Other
);
