using Billing.Invoicing.Bills;
using Billing.Invoicing.Documents;
using Billing.Invoicing.Documents.EInvoices.Xml;
using Billing.Invoicing.Dunning;
using Billing.Invoicing.Receivables.Debts;
using Billing.Pricing;
using Billing.Pricing.Offers;
using Billing.Pricing.Rates;

namespace Billing.Invoicing.Issuing;

/// <summary>What one batch of a run shares, and what it comes to.</summary>
internal sealed class IssuingBatch(
    BillCounter counter,
    LocalDate today,
    IReadOnlyDictionary<OfferRef, Offer> offers,
    IReadOnlyDictionary<string, CostCopy> costs
)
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
        FatturaPa
            .Check(BillDocumentBuilder.Build(bill, facts, offers, costs, Issuer), EInvoices)
            .Select(cause => $"a correction, since SdI would reject it: {cause}");

    public Bill Issue(Bill bill, BillFacts facts)
    {
        Counter = Counter.Next(Today);
        Bills.Add(bill with { Id = Bill.IdOf(Counter.Number)!, Number = Counter.Number });
        Papers.Add(
            new PaperRecord(Bills[^1].Id, PaperKind.Bill, bill.Supply, bill.Issued, bill.Customer, facts.Delivery)
            {
                Facts = facts,
            }
        );
        return Bills[^1];
    }
}
