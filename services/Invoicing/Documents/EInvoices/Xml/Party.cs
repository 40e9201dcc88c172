using Billing.Invoicing.Common;
using Billing.Pricing;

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
    public static Party From(Issuer issuer) =>
        Fitted(new Party(issuer.Name, issuer.Vat, null, issuer.Address, issuer.Postcode, issuer.City, issuer.Province));

    public static Party From(Customer customer) =>
        Fitted(
            new Party(
                customer.Name,
                customer.VatNumber,
                customer.TaxCode,
                customer.Address,
                customer.Postcode,
                customer.City,
                customer.Province
            )
        );

    private static Party Fitted(Party party) =>
        party with
        {
            Name = Alphabet.Latin1.Fit(party.Name, 80),
            Address = Alphabet.Latin1.Fit(party.Address, 60),
            City = Alphabet.Latin1.Fit(party.City, 60),
            Province =
                party.Province is { Length: 2 } province && province.All(char.IsAsciiLetter)
                    ? province.ToUpperInvariant()
                    : null,
        };
}
