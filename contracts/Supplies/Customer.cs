namespace Billing.Contracts;

public sealed record Customer
{
    public required string Name { get; init; }

    public string? TaxCode { get; init; }

    public string? VatNumber { get; init; }

    public required string Address { get; init; }

    public required string Postcode { get; init; }

    public required string City { get; init; }

    public required string Province { get; init; }

    public string? Email { get; init; }

    public string? Iban { get; init; }

    public required string SdiCode { get; init; }

    public required string Mandate { get; init; }
}
