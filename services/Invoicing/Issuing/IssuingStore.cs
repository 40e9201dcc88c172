using Billing.Invoicing.Accounts;
using Billing.Invoicing.Bills;
using Billing.Invoicing.Common;
using Billing.Invoicing.Documents.EInvoices.Xml;
using Billing.Invoicing.Dunning;
using Billing.Invoicing.Receivables.Accounting;
using Billing.Invoicing.Receivables.Debts;
using Billing.Platform.Storage;
using Billing.Pricing.Calendar;
using Billing.ServiceDefaults.Hosting;
using Marten;

namespace Billing.Invoicing.Issuing;

/// <summary>Loads a till, and stores what it has issued.</summary>
internal sealed class IssuingStore(
    OfferCopyStore copies,
    IClock clock,
    SupplierSettings supplier,
    EInvoiceSettings eInvoices,
    ArrearsSettings arrears,
    AccountingPublisher journal
)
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
    public async Task<IssuingBatch> Open(
        IQuerySession session,
        IReadOnlyList<Account> accounts,
        Func<SupplyId, IEnumerable<Debt>> debts,
        IEnumerable<string>? costs = null,
        IssuingBatch? earlier = null
    ) =>
        new(
            await session.LoadAsync<BillCounter>(BillCounter.Key)
                ?? new BillCounter(BillCounter.Key, Rome.BillableDays.From, 0),
            clock.Today(),
            await copies.Load(session, accounts),
            (await session.LoadMany<CostCopy>(accounts.SelectMany(BillMaker.CostIds).Union(costs ?? []))).ToDictionary(
                copy => copy.Id
            )
        )
        {
            Rates = earlier?.Rates ?? await RateCopy.Book(session),
            Issuer = supplier,
            EInvoices = eInvoices,
            Arrears = arrears,
            Debts = debts,
        };

    public LocalDate ChaseOn(Bill bill) => bill.DueDate.PlusDays(arrears.ReminderDays);
}
