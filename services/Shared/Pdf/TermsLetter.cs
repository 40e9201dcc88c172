using Billing.Pricing.Offers;

namespace Billing.Pdf;

/// <summary>What a notice of new terms says.</summary>
/// <param name="Indemnity">Credited for a short notice.</param>
public sealed record TermsLetter(
    LocalDate On,
    Customer Customer,
    Pod Pod,
    LocalDate From,
    Offer Old,
    Offer New,
    decimal? Indemnity
);
