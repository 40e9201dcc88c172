using Billing.Inputs;

namespace Billing.Supplies.Customers;

/// <summary>A field that is left out keeps its value, and an empty text removes it.</summary>
internal sealed record ReviseCustomer
{
    public CustomerKind? Kind { get; init; }

    public string? Name { get; init; }

    public string? TaxCode { get; init; }

    public string? VatNumber { get; init; }

    public string? Email { get; init; }

    public string? Pec { get; init; }

    public string? Phone { get; init; }

    public StreetAddress? LegalAddress { get; init; }

    public StreetAddress? PostalAddress { get; init; }

    public bool RemoveLegalAddress { get; init; }

    public bool RemovePostalAddress { get; init; }

    public string? Notes { get; init; }

    /// <summary>Needed to correct a tax code or VAT number.</summary>
    public string? Reason { get; init; }

    internal IEnumerable<string> Codes =>
        new[] { TypedCodes.Compact(TaxCode), TypedCodes.VatNumber(VatNumber) }.OfType<string>();

    public HolderDetails ApplyTo(HolderDetails details) =>
        new(Name ?? details.Name)
        {
            TaxCode = TextEdits.Apply(TypedCodes.Compact(TaxCode), details.TaxCode),
            VatNumber = TextEdits.Apply(TypedCodes.VatNumber(VatNumber), details.VatNumber),
            Email = TextEdits.Apply(Email, details.Email),
            Pec = TextEdits.Apply(Pec, details.Pec),
            Phone = TextEdits.Apply(Phone, details.Phone),
            LegalAddress = RemoveLegalAddress ? null : SupplyOrders.Normalise(LegalAddress) ?? details.LegalAddress,
            PostalAddress = RemovePostalAddress ? null : SupplyOrders.Normalise(PostalAddress) ?? details.PostalAddress,
        };
}

/// <param name="Into">The customer that stays.</param>
internal sealed record MergeCustomer(string Into, string Reason);

internal sealed record UndoMerge(string Reason);

/// <param name="From">The customer that it shares a code with.</param>
internal sealed record DistinctCustomer(string From, string Reason);

/// <param name="CustomerId">The supply's present customer, to confirm that it is theirs.</param>
/// <param name="NewCustomer">Makes a customer of the supply's own details, in place of naming one.</param>
/// <param name="KeepName">The supply keeps its own name and codes, and does not take the customer's.</param>
internal sealed record AssignSupply(
    string Reason,
    string? CustomerId = null,
    bool NewCustomer = false,
    bool KeepName = false
);
