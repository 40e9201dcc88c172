using Billing.Inputs;
using Billing.Supplies.Customers;

namespace Billing.Supplies.SupplyContracts;

// Whose the contract is, and its addresses.
internal sealed partial record SupplyContract
{
    // What an e-invoice carries for a customer who has no code of their own.
    private const string NoSdiCode = "0000000";

    /// <summary>Null if it was signed before there were customers, and has not been linked since.</summary>
    public CustomerLink? Link { get; init; }

    public string? ComuneCode { get; init; }

    /// <summary>Where this supply's mail goes, whatever its customer's addresses are.</summary>
    public StreetAddress? ForwardingAddress { get; init; }

    // These two are stored, so that they can be indexed.
    public string CustomerId => Link?.CustomerId ?? CustomerIds.ForEarlierSupply(Order.TaxCode, Order.VatNumber);

    public bool InDoubt => Link is { InDoubt: true } && !Withdrawn;

    internal CustomerLink CurrentLink => Link ?? new CustomerLink(CustomerId, HolderDetails.From(ChangedOrder));

    /// <summary>The order, with the holder's details as they are now.</summary>
    internal SupplyOrder Holder =>
        CurrentLink.Details.ApplyTo(ChangedOrder) with
        {
            CustomerId = CustomerId,
            ComuneCode = ComuneCode,
        };

    /// <summary>Where the meter is.</summary>
    internal StreetAddress PointAddress => SupplyOrders.AddressOf(ChangedOrder);

    /// <summary>Where mail goes. Null if the supply's one address serves for everything.</summary>
    internal StreetAddress? SeparateMailAddress =>
        ForwardingAddress ?? CurrentLink.Details.PostalAddress ?? CurrentLink.Details.LegalAddress;

    private SupplyOrder ChangedOrder => CustomerChanges.Aggregate(Order, (order, change) => change.ApplyTo(order));

    public Customer ToCustomer()
    {
        var holder = Holder;
        var point = PointAddress;
        var legal = holder.LegalAddress ?? point;
        var mail = SeparateMailAddress ?? point;
        return new Customer
        {
            Id = CustomerId,
            Name = holder.Customer,
            TaxCode = holder.TaxCode,
            VatNumber = holder.VatNumber,
            Address = mail.Street,
            Postcode = mail.Postcode,
            City = mail.City,
            Province = mail.Province,
            Email = holder.Email,
            Iban = holder.Iban,
            SdiCode = holder.SdiCode ?? NoSdiCode,
            Mandate = holder.Mandate ?? DefaultMandate ?? Pod,
            Pec = holder.Pec,
            LegalAddress = legal == mail ? null : legal,
            SupplyAddress = point == mail ? null : point,
            ComuneCode = ComuneCode,
        };
    }

    /// <summary>An order's postal address is the supply's own, unless it is its customer's.</summary>
    private static StreetAddress? FindOwnPostalAddress(SupplyStarted started)
    {
        var ordered = started.Order.PostalAddress;
        return ordered == started.Link?.Details.PostalAddress ? null : ordered;
    }

    private SupplyContract ChangeHolder(CustomerChange change) =>
        this with
        {
            CustomerChanges = [.. CustomerChanges, change],
            Link = Link is null ? null : Link with { Details = change.ApplyTo(Link.Details) },
        };

    private SupplyContract CorrectAddress(AddressCorrected corrected)
    {
        var (street, postcode, city, province) = corrected.SupplyAddress;
        var change = new CustomerChange(Address: street, Postcode: postcode, City: city, Province: province);
        return ChangeHolder(change) with { ComuneCode = corrected.ComuneCode };
    }
}
