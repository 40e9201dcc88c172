using Billing.Inputs;
using Billing.Pricing.Offers;
using Billing.Supplies.Agreements;
using Billing.Supplies.Signing;
using Billing.Supplies.Technical;

namespace Billing.UnitTests.Support;

/// <summary>The contracts of one POD, without their storage. Each command gives its reasons to refuse, and acts on the latest holder.</summary>
internal sealed class Registry(Tariffs? tariffs = null)
{
    private readonly List<Agreement> _agreements = [];
    private readonly List<SourcedTechnicalData> _technical = [];

    public IReadOnlyList<Supply> Supplies => _agreements.ConvertAll(agreement => agreement.ToSupply());

    public Supply Supply => Supplies[^1];

    public Customer Customer => _agreements[^1].ToCustomer();

    public PlanSigning? Signing => _agreements[^1].ToPlanSigning();

    private IReadOnlyDictionary<OfferRef, Offer> Offers => (tariffs ?? Tariffs.Shipped).Lists.Offers;

    public static Registry With(SupplyOrder order, Tariffs? tariffs = null, QuoteIssued? quote = null)
    {
        var registry = new Registry(tariffs);
        Assert.Empty(registry.Start(order, quote));
        return registry;
    }

    public IReadOnlyList<string> Start(SupplyOrder order, QuoteIssued? quote = null)
    {
        var wanted = new OfferRef(order.Offer, 1);
        var decision = Starts.Decide(new Application(order, _agreements, Offers.TryGetValue(wanted, out var offer) ? (wanted, offer) : null) { Quote = quote });
        if (decision.Events is [var started])
        {
            _agreements.Add(Agreement.Apply(null, started));
            Apply(^1, SiiChanges.For(_agreements[^1], _agreements, _technical));
        }

        return decision.Causes;
    }

    public IReadOnlyList<string> End(LocalDate lastDay, Index? holder = null) => Take(holder ?? ^1, Amendments.End(_agreements[holder ?? ^1], lastDay, _agreements));

    public IReadOnlyList<string> Change(TermsChange change) => Take(^1, Amendments.Change(_agreements[^1], change, OfferOn(change.From), Day("2026-12-01").AtMidnight()));

    public IReadOnlyList<string> SiiData(TermsChange change) => Take(^1, Amendments.SiiData(_agreements[^1], change, OfferOn(change.From), Day("2026-12-01").AtMidnight()));

    public void Hear(TechnicalData data)
    {
        _technical.Add(new SourcedTechnicalData(data, "made up"));
        for (var holder = 0; holder < _agreements.Count; holder++)
        {
            Apply(holder, SiiChanges.For(_agreements[holder], _agreements, [_technical[^1]]));
        }
    }

    private Offer OfferOn(LocalDate day) => Offers[Supply.TermsOn(day).Offer];

    private IReadOnlyList<string> Take(Index holder, Decision decision)
    {
        Apply(holder, decision.Events);
        return decision.Causes;
    }

    private void Apply(Index holder, IEnumerable<IAgreementEvent> events) => _agreements[holder] = events.Aggregate(_agreements[holder], Agreement.Apply);
}
