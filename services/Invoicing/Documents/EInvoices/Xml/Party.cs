using Billing.Invoicing.Common;
using Billing.Pricing;
using Billing.Pricing.Rates;

namespace Billing.Invoicing.Documents.EInvoices.Xml;

/// <summary>
/// The supplier or the customer, with each text fitted to its field. A text of which nothing is left is empty.
/// </summary>
/// <param name="Province">The schema lets it be left out, and so it is unless it is two letters.</param>
internal sealed record Party(
    string Name,
    string? Vat,
    string? TaxCode,
    string Address,
    string Postcode,
    string City,
    string? Province
)
{
    private const int LongestName = 80;
    private const int LongestAddress = 60;
    private const int LongestCity = 60;

    public static Party From(Issuer issuer) =>
        Fit(
            new Party(
                issuer.Name,
                issuer.Vat,
                issuer.TaxCode,
                issuer.Address,
                issuer.Postcode,
                issuer.City,
                issuer.Province
            )
        );

    /// <summary>At the legal address.</summary>
    public static Party From(Customer customer, Terms terms)
    {
        var (street, postcode, city, province) = customer.InvoiceAddress();
        var vat = IsConsumer(customer, terms) ? null : customer.VatNumber;
        return Fit(new Party(customer.Name, vat, customer.TaxCode, street, postcode, city, province));
    }

    /// <summary>A household buys as a consumer, even if its holder also has a VAT number.</summary>
    public static bool IsConsumer(Customer customer, Terms terms) =>
        terms.IsHousehold() && customer.TaxCode is not null;

    private static Party Fit(Party party) =>
        party with
        {
            Name = Alphabet.Latin1.Fit(party.Name, LongestName),
            Address = Alphabet.Latin1.Fit(party.Address, LongestAddress),
            City = Alphabet.Latin1.Fit(party.City, LongestCity),
            Province = FitProvince(party.Province),
        };

    private static string? FitProvince(string? province) =>
        province is { Length: 2 } && province.All(char.IsAsciiLetter) ? province.ToUpperInvariant() : null;
}
