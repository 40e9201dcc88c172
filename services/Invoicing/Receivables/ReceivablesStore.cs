using Billing.Invoicing.Accounts;
using Billing.Invoicing.Common;
using Billing.Invoicing.Plans;
using Billing.Invoicing.Receivables.Accounting;
using Billing.Invoicing.Receivables.Debts;
using Billing.Invoicing.Receivables.Refunds;
using Billing.Platform.Storage;
using Billing.Pricing.Calendar;
using Marten;

namespace Billing.Invoicing.Receivables;

/// <summary>Opens some supplies' accounts together with their debts and refunds.</summary>
internal sealed class ReceivablesStore(
    OfferCopyStore offerCopies,
    PlanCommands plans,
    IClock clock,
    AccountingPublisher accounting,
    ArrangementSettings arrangements
)
{
    // Conditions in SQL, in which $1 is the supplies' ids.
    public const string OfSupplies = "data ->> 'supply_key' = any($1)";
    private const string UnpaidDebts = $"{OfSupplies} and {Debt.IsUnpaid}";

    public Task<ReceivablesBatch> LockWithUnpaidDebts(UnitOfWork work, IEnumerable<string> supplies) =>
        Lock(work, supplies, UnpaidDebts);

    /// <summary>Loads the debts that are paid too, which a return, a reversal or a cancellation may reopen.</summary>
    public Task<ReceivablesBatch> LockWithAllDebts(UnitOfWork work, IEnumerable<string> supplies) =>
        Lock(work, supplies, OfSupplies);

    /// <summary>
    /// Opens supplies that <paramref name="work"/> has locked, with their unpaid debts. Any session will do, if the
    /// work has not changed them yet.
    /// </summary>
    public Task<ReceivablesBatch> Open(UnitOfWork work, IQuerySession session, IReadOnlyList<string> ids) =>
        Load(work, session, ids, UnpaidDebts);

    private async Task<ReceivablesBatch> Lock(UnitOfWork work, IEnumerable<string> supplies, string whichDebts)
    {
        List<string> ids = [.. supplies.Distinct()];
        await work.Lock(ids);
        return await Load(work, work.Session, ids, whichDebts);
    }

    private async Task<ReceivablesBatch> Load(
        UnitOfWork work,
        IQuerySession session,
        IReadOnlyList<string> ids,
        string whichDebts
    )
    {
        var accounts = new AccountBatch(work, await AccountBatch.Load(session, ids));
        var debts = await session.LoadWhere<Debt>(whichDebts, ids);
        var offers = await offerCopies.Load(session, accounts.Accounts);

        var debtsBySupply = debts.ToLookup(debt => debt.SupplyKey);
        var supplies = ids.Select(id => new SupplyReceivables(accounts[id], debtsBySupply[id]));
        var ledger = new ReceivablesLedger(supplies, offers, clock.Today()) { Arrangements = arrangements };
        ledger.Refunds.AddStored(await session.LoadWhere<Refund>(OfSupplies, ids));
        return new ReceivablesBatch(work, accounts, ledger, plans, accounting);
    }
}
