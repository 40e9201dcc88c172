using Billing.Pricing;
using Billing.Pricing.Offers;

namespace Billing.Papers;

/// <param name="Open">What is still to be paid of the bill.</param>
/// <param name="SuspensionFrom">Null when no suspension may be asked, as for the canone alone.</param>
/// <param name="InterestRate">Yearly, as a fraction.</param>
public sealed record ArrearsLetter(LocalDate On, Customer Customer, Pod Pod, string Bill, LocalDate Issued, LocalDate DueDate, decimal Open, LocalDate PayBy, LocalDate? SuspensionFrom, decimal? InterestRate);

/// <param name="Indemnity">Credited for a short notice.</param>
public sealed record TermsLetter(LocalDate On, Customer Customer, Pod Pod, LocalDate From, Offer Old, Offer New, decimal? Indemnity);

public static class Letters
{
    public static byte[] Reminder(Issuer issuer, ArrearsLetter letter) => [];

    public static byte[] FormalNotice(Issuer issuer, ArrearsLetter letter) => [];

    public static byte[] NewTerms(Issuer issuer, TermsLetter letter) => [];
}
