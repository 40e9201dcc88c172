using Billing.Invoicing.Accounts;
using Billing.Invoicing.Bills;
using Billing.Invoicing.Common;
using Billing.Invoicing.Companies;
using Billing.Invoicing.Documents.EInvoices.Xml;
using Billing.Invoicing.Dunning;
using Billing.Invoicing.Receivables;
using Billing.Invoicing.Receivables.Accounting;
using Billing.Platform.Storage;
using Billing.Pricing.Calendar;
using Billing.Pricing.Rates;
using Marten;

namespace Billing.Invoicing.Issuing;

/// <summary>Loads what making bills needs, and stores the bills that were issued.</summary>
internal sealed class IssuingStore(
    OfferCopyStore offerCopies,
    IClock clock,
    CompanyStore companies,
    EInvoiceSettings eInvoices,
    ArrearsSettings arrears,
    ArrangementSettings arrangements,
    RunSettings runs,
    AccountingPublisher accounting
)
{
    /// <summary>Whoever will store the numbers that it gives must hold the runs' lock already.</summary>
    public static async Task<BillNumbering> LoadNumbering(IQuerySession session)
    {
        var stored = await session.LoadAsync<BillCounter>(BillCounter.Key);
        return new BillNumbering(stored ?? new BillCounter(BillCounter.Key, Rome.BillableDays.From, Last: 0));
    }

    /// <summary>For accounts that are dealt with in one go.</summary>
    /// <param name="otherCostIds">Any ratings that are needed beside those that are still to be billed.</param>
    public async Task<IssuingContext> LoadContext(
        IQuerySession session,
        IReadOnlyList<Account> accounts,
        params IEnumerable<string> otherCostIds
    )
    {
        var numbering = await LoadNumbering(session);
        var rates = await RateCopyQueries.LoadRateBook(session);
        return await LoadContext(session, accounts, numbering, rates, otherCostIds);
    }

    /// <summary>For one part of a run's step, which shares its numbering and its rates with the others.</summary>
    public async Task<IssuingContext> LoadContext(
        IQuerySession session,
        IReadOnlyList<Account> accounts,
        BillNumbering numbering,
        RateBook rates,
        params IEnumerable<string> otherCostIds
    )
    {
        var today = clock.Today();
        var company = await companies.Load(session);
        var offers = await offerCopies.Load(session, accounts);
        var costs = await session.LoadMany<CostCopy>(accounts.SelectMany(BillMaker.CostIds).Union(otherCostIds));
        var withReversals = accounts.Where(account => account.ItemsToReverse.Any());
        var bills = await BillQueries.LoadBySupply(session, withReversals.Select(account => account.RequiredSupply.Id));
        return new IssuingContext(numbering, today, offers, costs.ToDictionary(copy => copy.Id))
        {
            Rates = rates,
            Issuer = company.ToIssuer(),
            CanIssue = company.CanIssue,
            EInvoices = eInvoices,
            Arrears = arrears,
            Arrangements = arrangements,
            Runs = runs,
            EarlierBills = supply => bills[supply],
        };
    }

    public void Save(UnitOfWork work, IssuingResult result)
    {
        foreach (var bill in result.Bills)
        {
            work.Insert(bill);
        }

        foreach (var paper in result.Papers)
        {
            work.Insert(paper);
        }

        work.Store(result.Counter);
        accounting.Publish(work, result.Bills.Select(AccountingPublisher.BillIssued));
    }
}
