namespace Billing.Supplies.Customers;

/// <summary>Whose a supply is, and the details that its documents carry.</summary>
/// <param name="InDoubt">
/// Its name or a code contradicts the customer's, and the office has not said that they are the same. Until it does,
/// the supply takes nothing from the customer.
/// </param>
internal sealed record CustomerLink(string CustomerId, HolderDetails Details, bool InDoubt = false)
{
    /// <summary>The link of a supply that was not asked whether it agrees with its customer.</summary>
    public static CustomerLink Unconfirmed(string customerId, HolderDetails own, HolderDetails customer) =>
        own.Contradicts(customer)
            ? new CustomerLink(customerId, own, InDoubt: true)
            : new CustomerLink(customerId, own.Joining(customer));

    /// <summary>The link once the customer's details have changed, which may end a doubt.</summary>
    public CustomerLink Following(HolderDetails before, HolderDetails after) =>
        InDoubt ? Unconfirmed(CustomerId, Details, after) : this with { Details = Details.Following(before, after) };
}
