namespace Billing.Supplies.Customers;

internal sealed record CustomerView(string Id, int Revision, CustomerKind Kind, string Name)
{
    public string? TaxCode { get; init; }

    public string? VatNumber { get; init; }

    public string? Email { get; init; }

    public string? Pec { get; init; }

    public string? Phone { get; init; }

    /// <summary>Unless one was given, each supply's own address serves, and this is that of the oldest.</summary>
    public StreetAddress? LegalAddress { get; init; }

    public required bool LegalAddressGiven { get; init; }

    /// <summary>Unless one was given, it is the legal address.</summary>
    public StreetAddress? PostalAddress { get; init; }

    public required bool PostalAddressGiven { get; init; }

    public string? Notes { get; init; }

    /// <summary>The duplicates that were merged into this customer, with their details and notes.</summary>
    public required IReadOnlyList<DuplicateAbsorbed> Merged { get; init; }

    /// <summary>What the action that this answers has left for the office to look at.</summary>
    public IReadOnlyList<string>? Warnings { get; init; }

    public static CustomerView From(CustomerRecord customer, StreetAddress? supplyAddress)
    {
        var details = customer.Details;
        return new CustomerView(customer.Id, customer.Revision, customer.Kind, details.Name)
        {
            TaxCode = details.TaxCode,
            VatNumber = details.VatNumber,
            Email = details.Email,
            Pec = details.Pec,
            Phone = details.Phone,
            LegalAddress = details.LegalAddress ?? supplyAddress,
            LegalAddressGiven = details.LegalAddress is not null,
            PostalAddress = details.PostalAddress ?? details.LegalAddress ?? supplyAddress,
            PostalAddressGiven = details.PostalAddress is not null,
            Notes = customer.Notes,
            Merged = customer.Absorbed,
        };
    }
}

/// <summary>A supply whose name or code contradicts its customer's.</summary>
/// <param name="Name">The supply's own.</param>
internal sealed record SupplyInDoubt(SupplyId Supply, string Name, string CustomerId, string Warning);

/// <summary>A customer who has come by the code of another.</summary>
internal sealed record PossibleDuplicate(string CustomerId, string Name, string OtherCustomer, string Warning);
