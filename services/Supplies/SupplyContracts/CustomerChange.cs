using Billing.Inputs;

namespace Billing.Supplies.SupplyContracts;

/// <summary>New details of the same holder, from the next bill. A field that is left out keeps its value.</summary>
internal sealed record CustomerChange(
    string? Name = null,
    string? Address = null,
    string? Postcode = null,
    string? City = null,
    string? Province = null,
    string? Email = null,
    string? Iban = null,
    string? SdiCode = null,
    string? Mandate = null
)
{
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
