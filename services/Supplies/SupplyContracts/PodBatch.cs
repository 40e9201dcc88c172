using Billing.Platform.Storage;
using Billing.Supplies.Listings;
using Billing.Supplies.Offers;
using Marten;

namespace Billing.Supplies.SupplyContracts;

/// <summary>
/// The contracts of some PODs, locked for one transaction. Every change to a contract goes through one.
/// </summary>
internal sealed class PodBatch
{
    private readonly UnitOfWork _work;
    private readonly Dictionary<Pod, List<SupplyContract>> _contracts;
    private readonly Dictionary<SupplyId, List<object>> _events = [];

    public PodBatch(UnitOfWork work, Dictionary<Pod, List<SupplyContract>> contracts, OfferCatalogue offers)
    {
        _work = work;
        _contracts = contracts;
        Offers = offers;
    }

    public OfferCatalogue Offers { get; }

    /// <summary>Every contract that the POD has or had, withdrawn ones too.</summary>
    public IReadOnlyList<SupplyContract> this[Pod pod] => _contracts[pod];

    public static async Task<PodBatch> Lock(UnitOfWork work, IEnumerable<Pod> pods)
    {
        List<Pod> wanted = [.. pods];
        await work.Lock(wanted.Select(pod => pod.ToString()));
        return await Load(work, wanted);
    }

    /// <summary>Takes no lock, so it is only for a migration.</summary>
    public static async Task<PodBatch> Load(UnitOfWork work, IEnumerable<Pod> pods)
    {
        var contracts = pods.Distinct().ToDictionary(pod => pod, _ => new List<SupplyContract>());
        List<string> codes = [.. contracts.Keys.Select(pod => pod.ToString())];
        var stored = await work
            .Session.Query<SupplyContract>()
            .Where(contract => contract.Pod.IsOneOf(codes))
            .ToListAsync();
        foreach (var contract in stored)
        {
            contracts[contract.Order.Pod].Add(contract);
        }

        return new PodBatch(work, contracts, await OfferQueries.LoadCatalogue(work.Session));
    }

    public SupplyContract? Find(SupplyId id) => _contracts[id.Pod].Find(contract => contract.SupplyId == id);

    public SupplyContract Get(SupplyId id) =>
        Find(id) ?? throw new InvalidOperationException($"The supply {id} is not in this batch.");

    public void Record(SupplyId id, IEnumerable<ISupplyContractEvent> events)
    {
        foreach (var happened in events)
        {
            Restate(SupplyContract.Apply(Find(id), happened), happened);
        }
    }

    /// <summary>Records an event together with the contract that it leads to.</summary>
    public void Restate(SupplyContract contract, ISupplyContractEvent happened)
    {
        var id = contract.SupplyId;

        // A new list, since a caller may be going through the old one.
        _contracts[id.Pod] = [.. _contracts[id.Pod].Where(other => other.Id != contract.Id), contract];
        _events[id] = [.. RecordedFor(id), happened];
    }

    public IReadOnlyList<object> RecordedFor(SupplyId id) => _events.GetValueOrDefault(id, []);

    /// <summary>Appends what was recorded, tells the other services, and brings the listings up to date.</summary>
    public Task Save()
    {
        var changed = _events.Keys.Select(Get).ToList();
        foreach (var contract in changed)
        {
            _work.Append(contract, _events[contract.SupplyId]);
        }

        _work.Publish(changed.Select(contract => new[] { contract.ToMessage() }), WithTheirOffers);
        return ListingStore.Save(_work, changed);
    }

    private SuppliesChanged WithTheirOffers(List<CustomerSupply> supplies)
    {
        var versions = supplies.SelectMany(OffersNamedBy).Distinct();
        return new SuppliesChanged(supplies, [.. versions.Select(Offers.ToMessage)]);
    }

    private static IEnumerable<OfferRef> OffersNamedBy(CustomerSupply supply)
    {
        var inTerms = supply.Supply.Terms.Select(terms => terms.Offer);

        // A notice that was replaced or taken back is still sent, though its offer never applies.
        var inNotices = supply.Notices.SelectMany(notice => new[] { notice.Old, notice.Offer });
        return inTerms.Concat(inNotices);
    }
}
