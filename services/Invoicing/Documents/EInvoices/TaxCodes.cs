namespace Billing.Invoicing.Documents.EInvoices;

/// <summary>The codes by which SdI knows whose a document is.</summary>
internal sealed record TaxCodes(string? TaxCode, string? VatNumber)
{
    public static TaxCodes From(Customer customer) => new(customer.TaxCode, customer.VatNumber);

    public Customer ApplyTo(Customer customer) => customer with { TaxCode = TaxCode, VatNumber = VatNumber };
}
