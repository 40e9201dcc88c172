using Billing.Invoicing.Accounts;
using Billing.Invoicing.Bills;
using Billing.Invoicing.Plans;
using Billing.Invoicing.Plans.Sagas;
using Billing.Invoicing.Runs;

namespace Billing.UnitTests.Support;

/// <summary>One supply's account in invoicing, without its storage.</summary>
internal sealed class Ledger(Tariffs? tariffs = null)
{
    private static readonly PlanSagas Sagas = new();
    private static readonly Customer Customer = Registry.With(Example.Order).Customer;

    private readonly Dictionary<string, CostCopy> _costs = [];
    private readonly Casefile _file = new(new Account("the account"), []);
    private BillCounter _counter = new(BillCounter.Key, LocalDate.MinIsoValue, 0);

    public List<Bill> Bills { get; } = [];

    public Hold? Hold => _file.Account.Hold;

    public ReviewSettings Limits { get; } = new();

    /// <summary>A supply that invoicing has heard of.</summary>
    public static Ledger Of(Supply supply) => new Ledger().Note(supply);

    public Ledger Note(Supply supply) => Record(new SupplyRecorded(supply, Customer));

    public Ledger Note(RatedMonth month)
    {
        if (month.Cost is { } cost)
        {
            var id = CostCopy.IdOf(month.Supply, month.Month, month.Version);
            _costs[id] = new CostCopy(id, cost);
        }

        return Record(MonthRecorded.Of(month));
    }

    /// <summary>The monthly run's first pass.</summary>
    /// <returns>The bill that it issued, if any.</returns>
    public Bill? Run(LocalDate today) => Step(today, today);

    /// <summary>Looks again at a held bill for which something has arrived.</summary>
    public Bill? Retry(LocalDate today) => _file.Account.Retry ? Step(today, Hold!.RunDay) : null;

    public Ledger Release() => Record(new BillReleased(Hold!.Draft!, "checked"));

    public List<Line> LinesOf(Bill bill) => [.. BillLines.Of(bill, (month, version) => _costs[CostCopy.IdOf(bill.Supply, month, version)].Cost)];

    private Bill? Step(LocalDate today, LocalDate runDay)
    {
        var till = new Till(_counter, today, (tariffs ?? Tariffs.Shipped).Lists.Offers, _costs);
        new Biller(new PlanBilling(Sagas), Limits).Bill(_file, runDay, till).GetAwaiter().GetResult();
        _counter = till.Counter;
        Bills.AddRange(till.Bills);
        return till.Bills.LastOrDefault();
    }

    private Ledger Record(IAccountEvent happened)
    {
        _file.Record(happened);
        return this;
    }
}
