using Billing.Inputs;
using Billing.Pricing.Offers;
using Billing.Supplies.Corrections;
using Billing.Supplies.Extras;
using Billing.Supplies.FirstDays;
using Billing.Supplies.Renewals;
using Billing.Supplies.Signing;
using Billing.Supplies.SupplyContracts;
using Billing.Supplies.Technical;

namespace Billing.UnitTests.Support;

/// <summary>
/// Contracts, without their storage. Each command gives its reasons to refuse, and acts on the one that was signed
/// last.
/// </summary>
internal sealed class ContractRegistry(Tariffs? tariffs = null)
{
    private readonly List<SupplyContract> _contracts = [];
    private readonly Dictionary<SupplyId, List<object>> _events = [];
    private readonly List<SourcedTechnicalData> _technical = [];

    public Tariffs Tariffs { get; set; } = tariffs ?? Tariffs.Shipped;

    public LocalDate Today { get; private set; } = Day("2026-12-01");

    public IReadOnlyList<Supply> Supplies => _contracts.ConvertAll(contract => contract.ToSupply());

    public Supply Supply => Supplies[^1];

    /// <summary>What the other services are told.</summary>
    public CustomerSupply Message => Latest.ToMessage();

    public Expiry? Expiry => ExpiryRules.FindExpiry(Latest, Tariffs.Catalogue, Today);

    public HourlyNoticeDue? HourlyNoticeDue => HourlyNotices.FindDue(Latest);

    /// <summary>Whether the latest command replaced something that was entered before.</summary>
    public bool Overwrote { get; private set; }

    private SupplyContract Latest => _contracts[^1];

    private LocalDateTime Now => Today.AtMidnight();

    public static ContractRegistry With(SupplyOrder order, Tariffs? tariffs = null, QuoteIssued? quote = null)
    {
        var registry = new ContractRegistry(tariffs);
        Assert.Empty(registry.Start(order, quote));
        return registry;
    }

    public CustomerSupply MessageOf(Index holder) => _contracts[holder].ToMessage();

    public ContractRegistry On(LocalDate today)
    {
        Today = today;
        return this;
    }

    public ContractRegistry On(string today) => On(Day(today));

    public IReadOnlyList<string> Start(SupplyOrder order, QuoteIssued? quote = null, string? source = null)
    {
        var version =
            quote?.Terms.Offer.Id == order.Offer ? quote.Terms.Offer : Tariffs.Catalogue.FindLatest(order.Offer);
        var offer = version is null ? null : new ChosenOffer(version, Tariffs.Lists.Offers[version]);
        var application = new SigningApplication(order, At(order.Pod), offer)
        {
            Source = source,
            Quote = quote,
            CustomerContracts = _contracts.FindAll(other => other.TaxCode == order.TaxCode),
        };
        var decision = SigningRules.Decide(application);
        if (decision.Events.Count > 0)
        {
            var withdrawn = _contracts.Find(other => other.SupplyId == application.SupplyId);
            _contracts.Remove(withdrawn!);
            _contracts.Add(decision.Events.Aggregate(withdrawn, SupplyContract.Apply)!);
            Remember(Latest, decision.Events);
            if (application.Outgoing is { } outgoing)
            {
                Apply(_contracts.IndexOf(outgoing), [Succession.EndBefore(Latest)]);
            }

            Apply(^1, SiiChanges.ToTermsChanges(Latest, At(order.Pod), _technical, Tariffs.Catalogue));
        }

        return decision.Causes;
    }

    public IReadOnlyList<string> Withdraw() => Take(SigningRules.Withdraw(Latest, OfferOn(Today), Today));

    public IReadOnlyList<string> End(LocalDate lastDay, Index? holder = null) =>
        Take(Amendments.End(_contracts[holder ?? ^1], lastDay, At(Latest.Order.Pod)), holder);

    public IReadOnlyList<string> Change(TermsChange change) => Change(change, ^1);

    public IReadOnlyList<string> Change(TermsChange change, Index holder)
    {
        var offer = Tariffs.Lists.Offers[_contracts[holder].ToSupply().TermsOn(change.From).Offer];
        return Take(Amendments.ChangeTerms(_contracts[holder], change, offer, Now), holder);
    }

    public IReadOnlyList<string> Change(CustomerChange change) => Take(Amendments.ChangeCustomer(Latest, change));

    public IReadOnlyList<string> SiiData(TermsChange change) =>
        Take(Amendments.EnterSiiData(Latest, change, OfferOn(change.From), Now));

    public IReadOnlyList<string> MeterReplaced(LocalDate day, Treatment treatment, string? document = null) =>
        Take(Amendments.ReplaceMeter(Latest, new MeterReplaced(day, treatment, document), OfferOn(day), Now));

    public IReadOnlyList<string> DeclineHourly(string reason) => Take(HourlyNotices.Decline(Latest, reason));

    public IReadOnlyList<string> Notice(string? offer = null, string? from = null, bool replace = false) =>
        Take(NoticeRules.Give(Latest, offer, from is null ? null : Day(from), Tariffs.Catalogue, Now, replace));

    /// <param name="key">Left out, it is a new one.</param>
    public IReadOnlyList<string> Add(AddItem item, string? key = null) =>
        Take(OneOffRules.Add(Latest, item, key ?? $"key-{Latest.Revision}"));

    public IReadOnlyList<string> Waive(OneOffKind kind, int? year = null) =>
        Take(OneOffRules.Waive(Latest, new Waive(kind, "goodwill", year), OfferOn(Today)));

    public IReadOnlyList<string> TakeBack(int entry, Index? holder = null, string reason = "made up") =>
        InBatch(holder, (batch, id) => batch.TakeBack(id, new EntryTakenBack(entry, reason, Today)));

    public IReadOnlyList<string> TakeBackLatest(Index? holder = null) =>
        TakeBack(_contracts[holder ?? ^1].Revision, holder);

    public IReadOnlyList<string> CorrectFirstDay(LocalDate day, Index? holder = null, string reason = "made up") =>
        InBatch(holder, (batch, id) => new FirstDayBatch(batch).Correct(id, new FirstDayCorrected(day, reason)));

    public IReadOnlyList<string> Void(Index? holder = null, string reason = "made up") =>
        InBatch(holder, (batch, id) => new FirstDayBatch(batch).Void(id, reason, Today));

    public IReadOnlyList<string> CorrectOffer(string offer, PaymentOption? option = null)
    {
        var request = new CorrectOffer(offer, "made up", Option: option);
        return Take(OfferCorrection.Decide(HistoryOf(Latest), request, _contracts, Tariffs.Catalogue));
    }

    public void Hear(TechnicalData data) => Hear(data, source: null);

    public void Hear(TechnicalData data, string? source)
    {
        _technical.Add(new SourcedTechnicalData(data, source ?? $"made up {data.Stamp}"));
        for (var holder = 0; holder < _contracts.Count; holder++)
        {
            Apply(
                holder,
                SiiChanges.ToTermsChanges(_contracts[holder], _contracts, [_technical[^1]], Tariffs.Catalogue)
            );
        }
    }

    private List<SupplyContract> At(Pod pod) => _contracts.FindAll(contract => contract.Order.Pod == pod);

    private Offer OfferOn(LocalDate day) => Tariffs.Lists.Offers[Supply.TermsOn(day).Offer];

    private IReadOnlyList<string> Take(Decision decision, Index? holder = null)
    {
        Overwrote = decision is { Overwrites: true, Events.Count: > 0 };
        Apply(holder ?? ^1, decision.Events);
        foreach (var ended in decision.Events.OfType<SupplyEnded>())
        {
            for (var other = 0; other < _contracts.Count; other++)
            {
                Apply(other, SiiChanges.AfterAnothersEnd(_contracts[other], ended.LastDay));
            }
        }

        return decision.Causes;
    }

    /// <summary>For an action that may touch the POD's other contracts. Only saving a batch needs a database.</summary>
    private IReadOnlyList<string> InBatch(Index? holder, Func<TakeBackBatch, SupplyId, Decision> record)
    {
        var id = _contracts[holder ?? ^1].SupplyId;
        var atPod = At(id.Pod);
        var contracts = new PodBatch(work: null!, new() { [id.Pod] = atPod }, Tariffs.Catalogue);
        var histories = atPod.ToDictionary(contract => contract.SupplyId, HistoryOf);
        var technical = new PodTechnicalData($"{id.Pod}", _technical);

        var decision = record(new TakeBackBatch(contracts, histories, new() { [technical.Id] = technical }), id);

        foreach (var before in atPod)
        {
            _contracts[_contracts.IndexOf(before)] = contracts.Get(before.SupplyId);
            Remember(before, contracts.RecordedFor(before.SupplyId).Cast<ISupplyContractEvent>());
        }

        return decision.Causes;
    }

    private void Apply(Index holder, IEnumerable<ISupplyContractEvent> events)
    {
        var happened = events.ToList();
        _contracts[holder] = happened.Aggregate(_contracts[holder], SupplyContract.Apply);
        Remember(_contracts[holder], happened);
    }

    private void Remember(SupplyContract contract, IEnumerable<ISupplyContractEvent> events) =>
        _events[contract.SupplyId] = [.. _events.GetValueOrDefault(contract.SupplyId, []), .. events];

    private ContractHistory HistoryOf(SupplyContract contract) => new(_events[contract.SupplyId]);
}
