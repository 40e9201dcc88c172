using Billing.Invoicing.Accounts;
using Billing.Invoicing.Bills;
using Billing.Invoicing.Issuing;
using Billing.Invoicing.Issuing.Holds;
using Billing.Invoicing.Issuing.Runs;
using Billing.Invoicing.Plans;
using Billing.Invoicing.Plans.Sagas;
using Billing.Invoicing.Receivables;

namespace Billing.UnitTests.Invoicing;

/// <summary>Some made-up supplies' accounts and debts, and the numbering that their bills share.</summary>
internal sealed class InMemoryBooks(string lastBillDay = "2026-01-10", int lastNumber = 0)
{
    private static readonly Biller Biller = new(new PlanBilling(new PlanSagas()), new ReviewSettings());

    private readonly Dictionary<SupplyId, SupplyReceivables> _supplies = [];
    private readonly Dictionary<string, CostCopy> _costs = [];

    public static Customer Customer { get; } = ContractRegistry.With(Example.Order).Message.Customer;

    public BillNumbering Numbering { get; } = new(new BillCounter(BillCounter.Key, Day(lastBillDay), lastNumber));

    public SupplyReceivables this[Supply supply] => _supplies[supply.Id];

    public static Task<IssuingResult> Bill(RunPart part, string runDay, RunState pass = RunState.Issuing) =>
        part.Bill(new BillRun("a run", Day(runDay), RunScope.All, pass), Biller);

    /// <summary>Adds a supply from 1 January 2026, on a POD of its own.</summary>
    public Supply AddSupply(Terms? terms = null, Customer? customer = null)
    {
        var example = Example.Supply(terms: terms);
        var supply = example with { Id = new SupplyId(Pod.Parse($"IT999E{_supplies.Count + 1:D8}"), example.Id.Start) };
        var tracked = new TrackedAccount(new Account(supply.Id.ToString()), []);
        tracked.Record(new SupplyRecorded(supply, customer ?? Customer));
        _supplies[supply.Id] = new SupplyReceivables(tracked, []);
        return supply;
    }

    public Supply AddSupplyRatedInJanuary(decimal amount)
    {
        var supply = AddSupply();
        Rate(supply.Costs("2026-01", amount));
        return supply;
    }

    public void Rate(RatedMonth month)
    {
        _supplies[month.Supply].Tracked.Record(MonthRecorded.From(month));
        if (month.Cost is { } cost)
        {
            var id = CostCopy.IdOf(month.Supply, month.Month, month.Version);
            _costs[id] = new CostCopy(id, cost);
        }
    }

    public ReceivablesLedger Ledger(string today) => new(_supplies.Values, Tariffs.Shipped.Lists.Offers, Day(today));

    public IssuingContext Context(string today) =>
        new(Numbering, Day(today), Tariffs.Shipped.Lists.Offers, _costs) { Rates = Tariffs.Shipped.Lists.Rates };

    public RunPart Part(string today, params IEnumerable<Supply> supplies) =>
        new([.. supplies.Select(supply => supply.Id.ToString())], Ledger(today), Context(today));
}
