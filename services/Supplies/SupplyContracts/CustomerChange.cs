using Billing.Inputs;
using Billing.Supplies.Customers;

namespace Billing.Supplies.SupplyContracts;

/// <summary>New details of the same holder, from the next bill. A field that is left out keeps its value.</summary>
/// <param name="TaxCode">Corrects the customer's. An empty text removes it, as it does the VAT number.</param>
/// <param name="Reason">Needed to correct a tax code or VAT number.</param>
internal sealed record CustomerChange(
    string? Name = null,
    string? Address = null,
    string? Postcode = null,
    string? City = null,
    string? Province = null,
    string? Email = null,
    string? Iban = null,
    string? SdiCode = null,
    string? Mandate = null,
    string? TaxCode = null,
    string? VatNumber = null,
    string? Reason = null
)
{
    /// <summary>Whether it may reach beyond its supply.</summary>
    internal bool ConcernsCustomer => (Name ?? Email ?? TaxCode ?? VatNumber) is not null;

    public CustomerChange Normalise() =>
        this with
        {
            Postcode = TypedCodes.Compact(Postcode),
            Province = TypedCodes.Compact(Province),
            Iban = TypedCodes.Compact(Iban),
        };

    public ReviseCustomer ToCodeCorrection() => new() { TaxCode = TaxCode, VatNumber = VatNumber };

    public CustomerChange WithoutAddress() =>
        this with
        {
            Address = null,
            Postcode = null,
            City = null,
            Province = null,
        };

    public StreetAddress ApplyTo(StreetAddress address) =>
        new(
            Address ?? address.Street,
            Postcode ?? address.Postcode,
            City ?? address.City,
            Province ?? address.Province
        );

    public HolderDetails ApplyTo(HolderDetails details) =>
        details with
        {
            Name = Name ?? details.Name,
            Email = Email ?? details.Email,
        };

    /// <summary>The codes are not among what it applies: they change with the supply's link to its customer.</summary>
    public SupplyOrder ApplyTo(SupplyOrder order) =>
        order with
        {
            Customer = Name ?? order.Customer,
            Address = Address ?? order.Address,
            Postcode = Postcode ?? order.Postcode,
            City = City ?? order.City,
            Province = Province ?? order.Province,
            Email = Email ?? order.Email,
            Iban = Iban ?? order.Iban,
            SdiCode = SdiCode ?? order.SdiCode,
            Mandate = Mandate ?? order.Mandate,
        };
}
