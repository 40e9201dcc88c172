using Billing.Platform.Storage;
using Billing.Supplies.Listings;
using Billing.Supplies.Offers;
using Marten;

namespace Billing.Supplies.Agreements;

/// <summary>The supplies of some PODs, locked for one transaction.</summary>
internal sealed class Points
{
    private readonly Work _work;
    private readonly Dictionary<Pod, List<Agreement>> _atPod;
    private readonly Dictionary<SupplyId, (Agreement State, List<object> Events)> _changed = [];

    private Points(Work work, Dictionary<Pod, List<Agreement>> atPod, Catalogue offers) => (_work, _atPod, Offers) = (work, atPod, offers);

    public Catalogue Offers { get; }

    public IReadOnlyList<Agreement> this[Pod pod] => _atPod[pod];

    public static async Task<Points> Lock(Work work, IEnumerable<Pod> pods)
    {
        var atPod = pods.Distinct().ToDictionary(pod => pod, _ => new List<Agreement>());
        List<string> codes = [.. atPod.Keys.Select(pod => pod.ToString())];
        await work.Lock(codes);
        foreach (var agreement in await work.Session.Query<Agreement>().Where(agreement => agreement.Pod.IsOneOf(codes)).ToListAsync())
        {
            atPod[agreement.Order.Pod].Add(agreement);
        }

        return new Points(work, atPod, await Catalogue.Load(work.Session));
    }

    public Agreement? Find(SupplyId id) => _atPod[id.Pod].Find(agreement => agreement.SupplyId == id);

    public void Record(SupplyId id, IEnumerable<IAgreementEvent> events)
    {
        foreach (var happened in events)
        {
            var state = Agreement.Apply(Find(id), happened);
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

        _work.Publish(
            _changed.Values.Select(each => new[] { each.State.ToMessage() }),
            batch => new SuppliesChanged(batch, [.. batch.SelectMany(OffersOf).Distinct().Select(Offers.Published)]));
        return Listing.Keep(_work, [.. _changed.Values.Select(each => each.State)]);

        // A notice that was replaced is still sent, though its offer never applies.
        static IEnumerable<OfferRef> OffersOf(CustomerSupply each) => each.Supply.Terms.Select(terms => terms.Offer).Concat(each.Notices.SelectMany(notice => new[] { notice.Old, notice.Offer }));
    }
}
