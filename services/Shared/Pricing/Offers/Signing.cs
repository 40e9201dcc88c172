namespace Billing.Pricing.Offers;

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

/// <summary>Customers that an offer is not for.</summary>
public enum Excluded
{
    PublicBodies,
    ExistingCustomers,

    /// <summary>Customers who also have a point of a use that the offer is not for.</summary>
    MixedSites,
}
