using Billing.Invoicing.Accounts;
using Billing.Invoicing.Companies;
using Billing.Invoicing.Dunning.Notices;
using Billing.Invoicing.Dunning.Suspensions;
using Billing.Invoicing.Receivables;
using Billing.Invoicing.Receivables.BankMovements;
using Billing.Platform.Storage;
using Marten;

namespace Billing.Invoicing.Dunning;

/// <summary>Opens some supplies with all that chasing them goes by, in a fixed number of queries.</summary>
internal sealed class ArrearsStore(ReceivablesStore receivables, CompanyStore companies, DunningRules rules)
{
    private const int MovementsPerPage = 1000;

    public async Task<ArrearsBatch> LockWithUnpaidDebts(UnitOfWork work, IEnumerable<string> supplies) =>
        await Open(work, await receivables.LockWithUnpaidDebts(work, supplies));

    public async Task<ArrearsBatch> LockWithAllDebts(UnitOfWork work, IEnumerable<string> supplies) =>
        await Open(work, await receivables.LockWithAllDebts(work, supplies));

    /// <summary>Only to be looked at: it takes no lock.</summary>
    public async Task<IReadOnlyList<SupplyArrears>> Read(UnitOfWork work, IReadOnlyList<string> supplies)
    {
        var batch = await Open(work, await receivables.Open(work, work.Session, supplies));
        return batch.Supplies;
    }

    private async Task<ArrearsBatch> Open(UnitOfWork work, ReceivablesBatch batch)
    {
        var ledger = batch.Ledger;

        // Nobody is chased for what their own credit covers.
        ledger.SetOffCredits();

        var accounts = ledger.Supplies.Select(supply => supply.Account).ToList();
        var ids = accounts.ConvertAll(account => account.Id);
        var notices = await work.Session.LoadWhere<FormalNotice>(ReceivablesStore.OfSupplies, ids);
        var company = await companies.Load(work.Session);
        var records = new ArrearsRecords(
            await work.Load<ArrearsCase>(ids),
            notices.ToLookup(notice => notice.SupplyKey),
            await work.Load<ExtractProtection>(accounts.Select(account => account.RequiredSupply.Id.Pod.ToString())),
            CustomerCredits.FindSuppliesInCredit(ledger, await LoadOtherSupplies(work, ledger)),
            await FindWaitingMoney(work.Session, ledger),
            CanSendPec: OfficeFields.Pec.FindServer(company) is not null
        );
        var supplies = ledger.Supplies.Select(supply => new SupplyArrears(supply, ledger, records, rules));
        return new ArrearsBatch(work, batch, [.. supplies]);
    }

    /// <summary>The other supplies of the customers who have something overdue.</summary>
    private async Task<ReceivablesLedger> LoadOtherSupplies(UnitOfWork work, ReceivablesLedger ledger)
    {
        var late = ledger.Supplies.Where(supply => supply.Debts.Any(debt => Overdue.Calculate(debt, ledger.Today) > 0));
        var others = await work.Session.ListTexts(
            $"""
            select id from {work.Session.TableOf<Account>()}
            where data ->> 'customer_id' = any($1) and id <> all($2)
            """,
            late.Select(supply => supply.Account.CustomerId).OfType<string>().ToArray(),
            ledger.Supplies.Select(supply => supply.Account.Id).ToArray()
        );
        var batch = await receivables.Open(work, work.Session, others);
        return batch.Ledger;
    }

    private static async Task<WaitingMoney> FindWaitingMoney(IQuerySession session, ReceivablesLedger ledger)
    {
        var money = new WaitingMoney(ledger);
        if (!money.HasDebtors)
        {
            return money;
        }

        var waiting = await session.ListTexts(
            $"select id from {session.TableOf<Movement>()} where data ->> 'status_key' = $1",
            MovementStatus.Waiting.Word()
        );
        foreach (var page in waiting.Order(StringComparer.Ordinal).Chunk(MovementsPerPage))
        {
            foreach (var movement in await session.LoadMany<Movement>(page))
            {
                money.Consider(movement);
            }
        }

        return money;
    }
}
