using Billing.Inputs;
using Billing.Supplies.Customers;
using Billing.Supplies.SupplyContracts;

namespace Billing.UnitTests.Customers;

/// <summary>Customers and their supplies, without their storage. A supply goes by its position.</summary>
internal sealed class CustomerOffice
{
    private readonly KnownCustomers _known = new([]);
    private readonly List<SupplyContract> _contracts = [];

    public SupplyContract this[int supply] => _contracts[supply];

    /// <summary>What each supply's documents would carry.</summary>
    public List<Customer> Holders => _contracts.ConvertAll(contract => contract.ToCustomer());

    public CustomerRecord CustomerOf(int supply) => _known[this[supply].CustomerId];

    public CustomerRecord? Resolve(string id) => _known.Resolve(id);

    public IEnumerable<CustomerRecord> DuplicatesOf(int supply) => _known.FindDuplicates(CustomerOf(supply));

    public CustomerDecision Sign(SupplyOrder order)
    {
        var (link, decision) = CustomerMatching.Place(_known, order, $"signing {_contracts.Count}");
        Start(order, link);
        return Take(decision);
    }

    /// <summary>Stores the orders as a release without customers did, and then migrates them.</summary>
    public void Migrate(params SupplyOrder[] orders)
    {
        foreach (var order in orders)
        {
            Start(order, link: null);
        }

        var codes = _contracts.ConvertAll(contract => new SupplyCodes(
            contract.SupplyId,
            [.. contract.CurrentLink.Details.Codes]
        ));
        foreach (var group in EarlierCustomers.Group(codes))
        {
            Take(EarlierCustomers.Register(_contracts.FindAll(contract => group.Contains(contract.SupplyId))));
        }
    }

    public CustomerDecision Revise(int supply, ReviseCustomer request) =>
        Take(CustomerRevision.Decide(_known, CustomerOf(supply), SuppliesOf(this[supply].CustomerId), request));

    public CustomerDecision Change(int supply, CustomerChange change) =>
        Take(HolderChanges.Decide(_known, Held(supply), change));

    public CustomerDecision Assign(int supply, AssignSupply request) =>
        Take(SupplyAssignment.Decide(_known, Held(supply), request));

    public CustomerDecision Merge(string id, string into) =>
        Take(CustomerMerging.Merge(_known, _known[id], SuppliesOf(id), new MergeCustomer(into, "the same")));

    public CustomerDecision Unmerge(string id) =>
        Take(CustomerMerging.Undo(_known, _known[id], SuppliesOf(id), new UndoMerge("not the same")));

    public CustomerDecision KeepApart(int supply, string from) =>
        Take(CustomerMerging.KeepApart(_known, CustomerOf(supply), new DistinctCustomer(from, "two offices")));

    public IReadOnlyList<string> Amend(int supply, Func<SupplyContract, Decision> decide)
    {
        var decision = decide(this[supply]);
        _contracts[supply] = decision.Events.Aggregate(this[supply], SupplyContract.Apply);
        return decision.Causes;
    }

    private void Start(SupplyOrder order, CustomerLink? link)
    {
        var atOwnPod = order with { Pod = Pod.Parse($"IT999E{_contracts.Count:D8}") };
        var started = new SupplyStarted(atOwnPod, new OfferRef(order.Offer, 1), Source: null) { Link = link };
        _contracts.Add(SupplyContract.Apply(state: null, started));
    }

    private List<SupplyContract> SuppliesOf(string id) =>
        _contracts.FindAll(contract => contract.CustomerId == _known.Resolve(id)?.Id);

    private HeldSupply Held(int supply) =>
        new(
            this[supply],
            CustomerOf(supply),
            SuppliesOf(this[supply].CustomerId).FindAll(other => other != this[supply])
        );

    private CustomerDecision Take(CustomerDecision decision)
    {
        foreach (var entry in decision.Customers)
        {
            _known.Record(entry);
        }

        foreach (var entry in decision.Supplies)
        {
            var index = _contracts.FindIndex(contract => contract.SupplyId == entry.Supply);
            _contracts[index] = SupplyContract.Apply(_contracts[index], entry.Event);
        }

        return decision;
    }
}
