using Billing.Inputs;
using Billing.Platform.Storage;
using Billing.Supplies.Customers;
using Billing.Supplies.FirstDays;
using Billing.Supplies.Offers;
using Billing.Supplies.SupplyContracts;
using Billing.Supplies.Technical;
using Marten;

namespace Billing.Supplies.Signing;

/// <summary>
/// All that some orders are decided on, loaded for one transaction. Each order sees the contracts that those before
/// it started.
/// </summary>
internal sealed class SigningBatch(
    CustomerBatch customers,
    PodBatch contracts,
    Dictionary<string, PodTechnicalData> technicalData,
    Dictionary<string, QuoteCopy> quotes,
    List<SupplyContract> customerContracts
)
{
    /// <param name="locked">The orders' PODs, if the caller has locked them, after the customers.</param>
    public static async Task<SigningBatch> Lock(
        UnitOfWork work,
        IReadOnlyList<SupplyOrder> typedOrders,
        PodBatch? locked = null
    )
    {
        var orders = typedOrders.Select(order => SupplyOrders.Normalise(order)).ToList();
        var customerIds = orders.Select(order => order.CustomerId).OfType<string>();
        var customers = await CustomerBatch.Lock(work, customerIds, orders.SelectMany(CustomerCodes));
        var contracts = locked ?? await PodBatch.Lock(work, orders.Select(order => order.Pod));
        var technicalData = await work.Load<PodTechnicalData>(orders.Select(order => order.Pod.ToString()));
        var quotes = await work.Load<QuoteCopy>(orders.Select(order => order.Quote).OfType<string>());

        // Only an order with a day of signing is checked against its customer's other contracts.
        var customerContracts = await LoadCustomerContracts(work, orders.Where(order => order.SignedOn is not null));
        return new SigningBatch(customers, contracts, technicalData, quotes, customerContracts);
    }

    /// <param name="keptOffer">The version of the order's offer that its customer has already.</param>
    public SigningResult Sign(SupplyOrder typedOrder, string? source, OfferRef? keptOffer = null)
    {
        var order = SupplyOrders.Normalise(typedOrder);
        var customer = CustomerMatching.Find(customers.Known, order);
        var quote = quotes.GetValueOrDefault(order.Quote ?? "")?.Quote;
        var application = new SigningApplication(
            order,
            contracts[order.Pod],
            ChooseOffer(order, keptOffer ?? quote?.Terms.Offer)
        )
        {
            Source = source,
            Quote = quote,
            WhyOfferIsClosed = contracts.Offers.CheckNotRetired(order.Offer),
            CustomerContracts = customerContracts.FindAll(other => HaveSameCustomer(other.Holder, order)),
            IsForPublicBody = customer is { Kind: CustomerKind.PublicBody },
        };
        var id = application.SupplyId;
        if (order.CustomerId is not null && customer is null)
        {
            return SigningResult.From(id, Decision.Refused($"customer_id names no customer: {order.CustomerId}"));
        }

        var decision = SigningRules.Decide(application);
        var result = SigningResult.From(id, decision);
        if (decision.IsRefused)
        {
            return result;
        }

        if (!decision.HasEvents)
        {
            var existing = contracts.Get(id);
            return result with
            {
                CustomerId = existing.CustomerId,
                Warnings = RepeatedOrders.ListWarnings(order, existing),
            };
        }

        var revision = (contracts.Find(id)?.Revision ?? 0) + 1;
        var placement = CustomerMatching.Place(customers.Known, order, SupplyContract.SourceFor($"{id}", revision));
        customers.Record(placement.Decision, contracts);
        RecordStart(application, WithLink(decision, placement.Link));
        return result with { CustomerId = placement.Link.CustomerId, Warnings = placement.Decision.Warnings };
    }

    public async Task Save()
    {
        await customers.Save();
        await contracts.Save();
    }

    private static Decision WithLink(Decision decision, CustomerLink link)
    {
        var events = decision.Events.Select(happened =>
            happened is SupplyStarted started ? started with { Link = link } : happened
        );
        return decision with { Events = [.. events] };
    }

    /// <summary>An order takes the version of its offer that was promised, and otherwise the latest.</summary>
    private ChosenOffer? ChooseOffer(SupplyOrder order, OfferRef? promised)
    {
        var version = promised?.Id == order.Offer ? promised : contracts.Offers.FindLatest(order.Offer);
        return version is null ? null : new ChosenOffer(version, contracts.Offers[version]);
    }

    private void RecordStart(SigningApplication application, Decision decision)
    {
        var id = application.SupplyId;
        contracts.Record(id, decision.Events);
        if (application.Outgoing is { } outgoing)
        {
            contracts.Record(outgoing.SupplyId, [Succession.EndBefore(contracts.Get(id))]);
        }

        // The SII may have spoken of the POD before the order came.
        var earlierData = technicalData.GetValueOrDefault(id.Pod.ToString())?.Data ?? [];
        var changes = SiiChanges.ToTermsChanges(contracts.Get(id), contracts[id.Pod], earlierData, contracts.Offers);
        contracts.Record(id, changes);
        customerContracts.Add(contracts.Get(id));
    }

    public static async Task<List<SupplyContract>> LoadCustomerContracts(
        UnitOfWork work,
        IEnumerable<SupplyOrder> orders
    )
    {
        var codes = orders.SelectMany(CustomerCodes).Distinct().ToList();
        if (codes.Count == 0)
        {
            return [];
        }

        var query = work
            .Session.Query<SupplyContract>()
            .Where(contract => contract.TaxCode!.IsOneOf(codes) || contract.VatNumber!.IsOneOf(codes));
        return [.. await query.ToListAsync()];
    }

    private static bool HaveSameCustomer(SupplyOrder a, SupplyOrder b) =>
        CustomerCodes(a).Intersect(CustomerCodes(b)).Any();

    private static IEnumerable<string> CustomerCodes(SupplyOrder order) => HolderDetails.From(order).Codes;
}
