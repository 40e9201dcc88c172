using Billing.Pricing.Offers;

namespace Billing.Pdf;

/// <summary>What a notice of new terms says.</summary>
/// <param name="Indemnity">Credited for a short notice. Null if the notice was given in time.</param>
public sealed record TermsLetter(
    LocalDate On,
    Customer Customer,
    Pod Pod,
    LocalDate From,
    Offer Old,
    Offer New,
    decimal? Indemnity
)
{
    /// <summary>The day of an earlier notice, whose place this one takes.</summary>
    public LocalDate? Replaces { get; init; }
}
