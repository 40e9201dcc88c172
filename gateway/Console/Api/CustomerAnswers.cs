namespace Billing.Gateway.Console.Api;

// The parts that the console shows of the API's answers on customers.

public sealed record CustomerView(
    string Id,
    int Revision,
    string Kind,
    string Name,
    string? TaxCode,
    string? VatNumber,
    string? Email,
    string? Pec,
    string? Phone,
    StreetAddress? LegalAddress,
    bool LegalAddressGiven,
    StreetAddress? PostalAddress,
    bool PostalAddressGiven,
    string? Notes,
    IReadOnlyList<MergedCustomer> Merged
);

public sealed record MergedCustomer(string OtherCustomer, MergedDetails Details, string? Notes, string Reason);

public sealed record MergedDetails(string Name, string? TaxCode, string? VatNumber, string? Email, string? Phone);

public sealed record SupplyInDoubt(SupplyId Supply, string Name, string CustomerId, string Warning);

public sealed record PossibleDuplicate(string CustomerId, string Name, string OtherCustomer, string Warning);
