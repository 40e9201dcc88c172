namespace Billing.Supplies.Customers;

/// <summary>The customers that an action may concern, with every one that they were merged into.</summary>
internal sealed class KnownCustomers(IEnumerable<CustomerRecord> customers)
{
    private readonly Dictionary<string, CustomerRecord> _byId = customers.ToDictionary(customer => customer.Id);

    public CustomerRecord this[string id] => _byId[id];

    /// <summary>The customer that an id leads to, through any merges. Null if there is none.</summary>
    public CustomerRecord? Resolve(string id) => _byId.TryGetValue(id, out var customer) ? Follow(customer) : null;

    public CustomerRecord Follow(CustomerRecord customer) =>
        customer.Merge is { } merge ? Follow(_byId[merge.Into]) : customer;

    /// <summary>Those that have one of the codes, or absorbed one that has. The best match is first.</summary>
    public List<CustomerRecord> FindByCodes(HolderDetails details)
    {
        var sharing = _byId.Values.Where(customer => customer.Details.SharesACodeWith(details)).Select(Follow);
        return
        [
            .. sharing
                .DistinctBy(customer => customer.Id)
                .OrderBy(customer => customer.Details.Contradicts(details))
                .ThenByDescending(customer => customer.TaxCode == details.TaxCode)
                .ThenBy(customer => customer.Id, StringComparer.Ordinal),
        ];
    }

    /// <summary>The customers that it was suspected of duplicating, and still shares a code with.</summary>
    public IEnumerable<CustomerRecord> FindDuplicates(CustomerRecord customer) =>
        customer
            .Suspects.Select(id => Follow(_byId[id]))
            .Where(other => other.Id != customer.Id && other.Details.SharesACodeWith(customer.Details))
            .DistinctBy(other => other.Id);

    public void Record(CustomerEntry entry) =>
        _byId[entry.Customer] = CustomerRecord.Apply(
            entry.Customer,
            _byId.GetValueOrDefault(entry.Customer),
            entry.Event
        );
}
