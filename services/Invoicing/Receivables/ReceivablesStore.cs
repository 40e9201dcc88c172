using Billing.Invoicing.Accounts;
using Billing.Invoicing.Common;
using Billing.Invoicing.Plans;
using Billing.Invoicing.Receivables.Accounting;
using Billing.Invoicing.Receivables.Debts;
using Billing.Platform.Storage;
using Billing.Pricing.Calendar;
using Marten;

namespace Billing.Invoicing.Receivables;

/// <summary>Opens some supplies' accounts together with their debts.</summary>
internal sealed class ReceivablesStore(
    OfferCopyStore copies,
    PlanCommands plans,
    IClock clock,
    AccountingPublisher journal
)
{
    /// <param name="settled">Whether to load the debts that are paid too, as a return needs.</param>
    public async Task<ReceivablesBatch> Lock(UnitOfWork work, IEnumerable<string> supplies, bool settled = false)
    {
        List<string> ids = [.. supplies.Distinct()];
        await work.Lock(ids);
        return await Open(work, work.Session, ids, settled);
    }

    /// <summary>
    /// For supplies that <paramref name="work"/> has locked. Any session will do, if the work has not changed them yet.
    /// </summary>
    public async Task<ReceivablesBatch> Open(
        UnitOfWork work,
        IQuerySession session,
        IReadOnlyList<string> ids,
        bool settled = false
    )
    {
        var accounts = new AccountBatch(work, await AccountBatch.Load(session, ids));
        var debts = (
            await session.LoadWhere<Debt>(
                $"data ->> 'supply_key' = any($1) and {(settled ? "true" : Debt.IsUnpaid)}",
                ids
            )
        ).ToLookup(debt => debt.SupplyKey);
        return new ReceivablesBatch(
            work,
            accounts,
            ids.ToDictionary(id => id, id => new SupplyReceivables(accounts[id], debts[id])),
            await copies.Load(session, accounts.Accounts),
            plans,
            journal,
            clock.Today()
        );
    }
}
