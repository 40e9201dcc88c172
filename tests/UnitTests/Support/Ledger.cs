using Billing.Invoicing.Accounts;
using Billing.Invoicing.Bills;
using Billing.Invoicing.Runs;
using Billing.Pricing.Bills;

namespace Billing.UnitTests.Support;

/// <summary>One supply's account in invoicing, without its storage.</summary>
internal sealed class Ledger(Tariffs? tariffs = null)
{
    private static readonly Customer Customer = Registry.With(Example.Order).Customer;

    private readonly Dictionary<string, CostCopy> _costs = [];
    private Account _account = new("the account");

    public List<Bill> Bills { get; } = [];

    public Hold? Hold => _account.Hold;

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

        return Record(new MonthRecorded(month.Month, month.Version, month.Days, month.Cost is null ? null : MonthTotals.Of(month.Cost), month.WaitsFor));
    }

    /// <summary>The monthly run's first pass.</summary>
    /// <returns>The bill that it issued, if any.</returns>
    public Bill? Run(LocalDate today) => Step(today, today, estimatesToCome: true);

    /// <summary>Looks again at a held bill for which something has arrived.</summary>
    public Bill? Retry(LocalDate today) => _account.Retry ? Step(today, Hold!.RunDay, estimatesToCome: false) : null;

    public Ledger Release() => Record(new BillReleased(Hold!.Draft!, "checked"));

    public List<Line> LinesOf(Bill bill) => [.. BillLines.Of(bill, (month, version) => _costs[CostCopy.IdOf(bill.Supply, month, version)].Cost)];

    private Bill? Step(LocalDate today, LocalDate runDay, bool estimatesToCome)
    {
        var offers = (tariffs ?? Tariffs.Shipped).Lists.Offers;
        var verdict = Verdict.On(_account, runDay, estimatesToCome, offers, Limits);
        var bill = verdict.Issue?.ToBill(today, offers, _costs);
        if (bill is not null)
        {
            Bills.Add(bill);
            Record(new BillIssued(bill));
        }

        Record(verdict.Hold is null ? new HoldLifted() : new BillHeld(verdict.Hold));
        return bill;
    }

    private Ledger Record(IAccountEvent happened)
    {
        _account = _account.IsNews(happened) ? _account.Apply(happened) : _account;
        return this;
    }
}
