namespace Billing.Contracts;

/// <summary>The holder of one supply, as its documents show them. The plain address is where its mail goes.</summary>
public sealed record Customer
{
    /// <summary>Null in what was stored before there were customers.</summary>
    public string? Id { get; init; }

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

    /// <summary>Certified e-mail.</summary>
    public string? Pec { get; init; }

    /// <summary>The residence or registered office, unless it is where mail goes.</summary>
    public StreetAddress? LegalAddress { get; init; }

    /// <summary>Where the meter is, unless it is where mail goes.</summary>
    public StreetAddress? SupplyAddress { get; init; }

    /// <summary>The cadastral code of the comune where the meter is, such as H501.</summary>
    public string? ComuneCode { get; init; }

    public StreetAddress MailAddress() => new(Address, Postcode, City, Province);

    public StreetAddress InvoiceAddress() => LegalAddress ?? MailAddress();

    public StreetAddress PointAddress() => SupplyAddress ?? MailAddress();
}
