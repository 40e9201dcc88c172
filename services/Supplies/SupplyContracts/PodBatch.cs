using Billing.Platform.Storage;
using Billing.Supplies.Listings;
using Billing.Supplies.Offers;
using Marten;

namespace Billing.Supplies.SupplyContracts;

/// <summary>The supplies of some PODs, locked for one transaction.</summary>
internal sealed class PodBatch
{
    private readonly UnitOfWork _work;
    private readonly Dictionary<Pod, List<SupplyContract>> _atPod;
    private readonly Dictionary<SupplyId, (SupplyContract State, List<object> Events)> _changed = [];

    private PodBatch(UnitOfWork work, Dictionary<Pod, List<SupplyContract>> atPod, OfferCatalogue offers) =>
        (_work, _atPod, Offers) = (work, atPod, offers);

    public OfferCatalogue Offers { get; }

    public IReadOnlyList<SupplyContract> this[Pod pod] => _atPod[pod];

    public static async Task<PodBatch> Lock(UnitOfWork work, IEnumerable<Pod> pods)
    {
        var atPod = pods.Distinct().ToDictionary(pod => pod, _ => new List<SupplyContract>());
        List<string> codes = [.. atPod.Keys.Select(pod => pod.ToString())];
        await work.Lock(codes);
        foreach (
            var agreement in await work
                .Session.Query<SupplyContract>()
                .Where(agreement => agreement.Pod.IsOneOf(codes))
                .ToListAsync()
        )
        {
            atPod[agreement.Order.Pod].Add(agreement);
        }

        return new PodBatch(work, atPod, await OfferCatalogue.Load(work.Session));
    }

    public SupplyContract? Find(SupplyId id) => _atPod[id.Pod].Find(agreement => agreement.SupplyId == id);

    public void Record(SupplyId id, IEnumerable<ISupplyContractEvent> events)
    {
        foreach (var happened in events)
        {
            var state = SupplyContract.Apply(Find(id), happened);
            _atPod[id.Pod] = [.. _atPod[id.Pod].Where(other => other.Id != state.Id), state];
            _changed[id] = (state, [.. _changed.GetValueOrDefault(id).Events ?? [], happened]);
        }
    }

    /// <summary>Appends what was recorded, and tells the other services.</summary>
    public Task Save()
    {
        foreach (var (state, events) in _changed.Values)
        {
            _work.Append(state, events);
        }

        _work.Publish(_changed.Values.Select(each => new[] { each.State.ToMessage() }), batch => new SuppliesChanged(
            batch,
            [.. batch.SelectMany(OffersOf).Distinct().Select(Offers.ToMessage)]
        ));
        return ListingStore.Save(_work, [.. _changed.Values.Select(each => each.State)]);

        // A notice that was replaced is still sent, though its offer never applies.
        static IEnumerable<OfferRef> OffersOf(CustomerSupply each) =>
            each
                .Supply.Terms.Select(terms => terms.Offer)
                .Concat(each.Notices.SelectMany(notice => new[] { notice.Old, notice.Offer }));
    }
}
