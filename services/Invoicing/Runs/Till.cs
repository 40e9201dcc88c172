using Billing.Invoicing.Accounting;
using Billing.Invoicing.Accounts;
using Billing.Invoicing.Arrears;
using Billing.Invoicing.Bills;
using Billing.Invoicing.EInvoices.Xml;
using Billing.Invoicing.Extras;
using Billing.Invoicing.Money;
using Billing.Invoicing.Papers;
using Billing.Platform.Hosting;
using Billing.Platform.Storage;
using Billing.Pricing;
using Billing.Pricing.Calendar;
using Billing.Pricing.Offers;
using Billing.Pricing.Rates;
using Marten;

namespace Billing.Invoicing.Runs;

/// <summary>What one batch of a run shares, and what it comes to.</summary>
internal sealed class IssuingBatch(BillCounter counter, LocalDate today, IReadOnlyDictionary<OfferRef, Offer> offers, IReadOnlyDictionary<string, CostCopy> costs)
{
    public BillCounter Counter { get; set; } = counter;

    public LocalDate Today => Counter.DateOn(today);

    public IReadOnlyDictionary<OfferRef, Offer> Offers => offers;

    public IReadOnlyDictionary<string, CostCopy> Costs => costs;

    /// <summary>Those that one-off items need.</summary>
    public RateBook Rates { get; init; } = new([]);

    public Issuer Issuer { get; init; } = new();

    public EInvoiceSettings EInvoices { get; init; } = new();

    public ArrearsSettings Arrears { get; init; } = new();

    /// <summary>A supply's unpaid bills.</summary>
    public Func<SupplyId, IEnumerable<Debt>> Debts { get; init; } = _ => [];

    public List<Bill> Bills { get; } = [];

    public List<PaperRecord> Papers { get; } = [];

    public List<ClosedSupply> Closed { get; } = [];

    public List<OutlookRequest> Outlooks { get; } = [];

    /// <summary>Whether anything was asked for the first time, so that the run should wait for the answer.</summary>
    public bool Asked { get; set; }

    /// <summary>Why SdI would reject the document. One that it would takes no number.</summary>
    public IEnumerable<string> SdiRejections(Bill bill, BillFacts facts) =>
        FatturaPa.Check(BillDocumentBuilder.Build(bill, facts, offers, costs, Issuer), EInvoices).Select(cause => $"a correction, since SdI would reject it: {cause}");

    public Bill Issue(Bill bill, BillFacts facts)
    {
        Counter = Counter.Next(Today);
        Bills.Add(bill with { Id = Bill.IdOf(Counter.Number)!, Number = Counter.Number });
        Papers.Add(new PaperRecord(Bills[^1].Id, PaperKind.Bill, bill.Supply, bill.Issued, bill.Customer, facts.Delivery) { Facts = facts });
        return Bills[^1];
    }
}

/// <summary>Loads a till, and stores what it has issued.</summary>
internal sealed class IssuingStore(OfferCopyStore copies, IClock clock, SupplierSettings supplier, EInvoiceSettings eInvoices, ArrearsSettings arrears, AccountingPublisher journal)
{
    public void Store(UnitOfWork work, IssuingBatch till)
    {
        till.Bills.ForEach(work.Insert);
        till.Papers.ForEach(work.Insert);
        work.Store(till.Counter);
        journal.Publish(work, till.Bills.Select(AccountingPublisher.BillIssued));
    }

    /// <param name="costs">The ids of any ratings that are needed beside those that are still to be billed.</param>
    /// <param name="earlier">A till of the same transaction, whose rates need not be read again.</param>
    public async Task<IssuingBatch> Open(IQuerySession session, IReadOnlyList<Account> accounts, Func<SupplyId, IEnumerable<Debt>> debts, IEnumerable<string>? costs = null, IssuingBatch? earlier = null) => new(
        await session.LoadAsync<BillCounter>(BillCounter.Key) ?? new BillCounter(BillCounter.Key, Rome.BillableDays.From, 0),
        clock.Today(),
        await copies.Load(session, accounts),
        (await session.LoadMany<CostCopy>(accounts.SelectMany(BillMaker.CostIds).Union(costs ?? []))).ToDictionary(copy => copy.Id))
    {
        Rates = earlier?.Rates ?? await RateCopy.Book(session),
        Issuer = supplier,
        EInvoices = eInvoices,
        Arrears = arrears,
        Debts = debts,
    };

    public LocalDate ChaseOn(Bill bill) => bill.DueDate.PlusDays(arrears.ReminderDays);
}
