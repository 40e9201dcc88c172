using Billing.Inputs;

namespace Billing.UnitTests.Customers;

/// <summary>Made-up orders, codes and addresses.</summary>
internal static class People
{
    public const string OtherTaxCode = "PRVTST70A01X900N";
    public const string Vat = "98000011001";

    public static SupplyOrder Home { get; } = Example.Order;

    /// <summary>The same person's, with both codes.</summary>
    public static SupplyOrder Shop { get; } =
        Home with
        {
            VatNumber = Vat,
            Address = "Via del Negozio 2",
            Email = "negozio@example.com",
        };

    /// <summary>The same person's again, known only by the VAT number.</summary>
    public static SupplyOrder Store { get; } = Shop with { TaxCode = null, Address = "Via del Magazzino 3" };

    public static SupplyOrder Stranger { get; } =
        Home with
        {
            Customer = "Altro Cliente",
            TaxCode = OtherTaxCode,
            Email = "altro@example.com",
        };

    public static StreetAddress Seat { get; } = new("Via della Sede 4", "20121", "Milano", "MI");

    public static StreetAddress Box { get; } = new("Casella Postale 5", "00184", "Roma", "RM");

    public static CustomerOffice Signed(params SupplyOrder[] orders)
    {
        var office = new CustomerOffice();
        foreach (var order in orders)
        {
            office.Sign(order);
        }

        return office;
    }
}
