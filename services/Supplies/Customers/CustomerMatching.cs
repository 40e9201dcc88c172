using Billing.Inputs;

namespace Billing.Supplies.Customers;

/// <summary>Where a supply goes, and what that does to its customer.</summary>
internal sealed record Placement(CustomerLink Link, CustomerDecision Decision);

/// <summary>Finds the customer of a supply by its codes, or makes a new one.</summary>
internal static class CustomerMatching
{
    private const int PersonalTaxCodeLength = 16;

    /// <summary>The customer whom an order names, or else the one who has its code. Null if there is none.</summary>
    public static CustomerRecord? Find(KnownCustomers known, SupplyOrder order) =>
        order.CustomerId is { } id ? known.Resolve(id) : known.FindByCodes(HolderDetails.From(order)).FirstOrDefault();

    /// <param name="source">The contract's revision that brings the order. It gives a new customer's id.</param>
    public static Placement Place(KnownCustomers known, SupplyOrder order, string source)
    {
        if (Find(known, order) is not { } customer)
        {
            return Register(order, source);
        }

        var own = HolderDetails.From(order);

        // An order's own postal address becomes the supply's forwarding address, and its own legal address stands.
        var link = CustomerLink.Unconfirmed(customer.Id, own with { PostalAddress = null }, customer.Details);
        if (link.InDoubt)
        {
            return new Placement(link, new CustomerDecision { Warnings = [DescribeDoubt(own, customer)] });
        }

        var details = link.Details with { LegalAddress = own.LegalAddress ?? customer.Details.LegalAddress };
        return new Placement(link with { Details = details }, Complete(known, customer, own));
    }

    /// <inheritdoc cref="Place"/>
    public static Placement Register(SupplyOrder order, string source)
    {
        var link = new CustomerLink(CustomerIds.From(source), HolderDetails.From(order));
        var registered = new CustomerRegistered(GuessKind(order), link.Details);
        return new Placement(link, CustomerDecision.Nothing.And(link.CustomerId, registered));
    }

    /// <summary>The customer gains the codes and contacts that only the supply has. No other supply changes.</summary>
    public static CustomerDecision Complete(KnownCustomers known, CustomerRecord customer, HolderDetails supply)
    {
        var completed = customer.Details.CompletedBy(supply);
        return CustomerRevision.RecordAlone(
            known,
            customer,
            CustomerRevision.WithDetails(customer, completed, reason: null)
        );
    }

    public static CustomerKind GuessKind(SupplyOrder order) =>
        order switch
        {
            { PublicBody: true } => CustomerKind.PublicBody,
            { TaxCode.Length: PersonalTaxCodeLength } => CustomerKind.Person,
            _ => CustomerKind.Firm,
        };

    public static string DescribeDoubt(HolderDetails supply, CustomerRecord customer) =>
        supply.HasNameOf(customer.Details)
            ? $"the customer {customer.Id} has another tax code or VAT number than this supply"
            : DescribeSameCode(customer);

    public static string DescribeSameCode(CustomerRecord customer) =>
        $"the same code belongs to the customer {customer.Id}, under the name {customer.Details.Name}";
}
