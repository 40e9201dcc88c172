using Billing.Supplies.SupplyContracts;

namespace Billing.Supplies.Customers;

internal sealed record CustomerEntry(string Customer, ICustomerEvent Event);

internal sealed record SupplyEntry(SupplyId Supply, ISupplyContractEvent Event);

/// <summary>What an action leads to for customers and their supplies, or every reason to refuse it.</summary>
internal sealed record CustomerDecision
{
    public static CustomerDecision Nothing { get; } = new();

    public IReadOnlyList<string> Causes { get; init; } = [];

    public IReadOnlyList<CustomerEntry> Customers { get; init; } = [];

    public IReadOnlyList<SupplyEntry> Supplies { get; init; } = [];

    /// <summary>What the office should look at, though the action is done.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <inheritdoc cref="Decision.Overwrites"/>
    public bool Overwrites { get; init; }

    public bool IsRefused => Causes.Count > 0;

    public bool HasEvents => Customers.Count > 0 || Supplies.Count > 0;

    /// <param name="checks">The cause of each check that failed, and null for each that passed.</param>
    public static CustomerDecision FromChecks(params IEnumerable<string?> checks) =>
        new() { Causes = [.. checks.OfType<string>().Distinct()] };

    public CustomerDecision And(string customer, ICustomerEvent happened) =>
        this with
        {
            Customers = [.. Customers, new CustomerEntry(customer, happened)],
        };

    /// <summary>With an event for each contract whose link changes.</summary>
    public CustomerDecision AndRelink(
        IEnumerable<SupplyContract> contracts,
        Func<SupplyContract, CustomerLink> newLink,
        string? reason
    )
    {
        List<SupplyEntry> entries = [.. Supplies];
        foreach (var contract in contracts)
        {
            var link = newLink(contract);
            if (link != contract.CurrentLink)
            {
                entries.Add(new SupplyEntry(contract.SupplyId, new CustomerLinked(link, reason)));
            }
        }

        return this with
        {
            Supplies = entries,
        };
    }
}
