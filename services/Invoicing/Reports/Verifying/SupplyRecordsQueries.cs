using Billing.Invoicing.Accounts;
using Billing.Invoicing.Accounts.PlanState;
using Billing.Invoicing.Bills;
using Billing.Invoicing.Receivables.Debts;
using Billing.Invoicing.Receivables.Payments;
using Billing.Invoicing.Receivables.Refunds;
using Billing.Platform.Storage;
using Billing.Platform.Verifying;
using Marten;

namespace Billing.Invoicing.Reports.Verifying;

/// <summary>Loads the <see cref="SupplyRecords"/> of a page of accounts, a kind of record at a time.</summary>
internal static class SupplyRecordsQueries
{
    public static async Task<List<SupplyRecords>> Load(UnitOfWork work, List<DocumentWithEvents<Account>> accounts)
    {
        var ids = accounts.ConvertAll(account => account.Stored.Id);
        var bills = await BillQueries.LoadBySupply(work.Session, ids.Select(id => SupplyId.Parse(id)));
        var billedCostIds = ids.SelectMany(id => bills[SupplyId.Parse(id)]).SelectMany(BillLines.CostIds);
        var unbilledCostIds = accounts.SelectMany(account => UnbilledCostIds(account.Stored));
        var costs = await work.Load<CostCopy>(billedCostIds.Concat(unbilledCostIds));
        var debts = await LoadDebts(work, ids);
        var refunds = await LoadRefunds(work, ids);
        var payments = await LoadPayments(work, ids);
        var planYears = await LoadPlanYears(work, ids);

        return accounts.ConvertAll(account =>
        {
            var id = account.Stored.Id;
            return new SupplyRecords(
                account,
                [.. bills[SupplyId.Parse(id)]],
                costs,
                [.. debts[id]],
                [.. payments[id]],
                [.. refunds[id]],
                planYears[id].Count()
            );
        });
    }

    private static async Task<ILookup<string, DocumentWithEvents<Debt>>> LoadDebts(UnitOfWork work, List<string> ids)
    {
        var debts = await work.Session.Query<Debt>().Where(debt => debt.SupplyKey.IsOneOf(ids)).ToListAsync();
        var withEvents = await StoreChecks.LoadEvents(work, debts);
        return withEvents.ToLookup(debt => debt.Stored.SupplyKey);
    }

    private static async Task<ILookup<string, DocumentWithEvents<Refund>>> LoadRefunds(
        UnitOfWork work,
        List<string> ids
    )
    {
        var refunds = await work.Session.Query<Refund>().Where(refund => refund.SupplyKey.IsOneOf(ids)).ToListAsync();
        var withEvents = await StoreChecks.LoadEvents(work, refunds);
        return withEvents.ToLookup(refund => refund.Stored.SupplyKey);
    }

    private static async Task<ILookup<string?, PaymentRecord>> LoadPayments(UnitOfWork work, List<string> ids)
    {
        var payments = await work
            .Session.Query<PaymentRecord>()
            .Where(payment => payment.SupplyKey!.IsOneOf(ids))
            .ToListAsync();
        return payments.ToLookup(payment => payment.SupplyKey);
    }

    private static async Task<ILookup<string, PlanYearSaga>> LoadPlanYears(UnitOfWork work, List<string> ids)
    {
        var years = await work.Session.Query<PlanYearSaga>().Where(year => year.SupplyKey.IsOneOf(ids)).ToListAsync();
        return years.ToLookup(year => year.SupplyKey);
    }

    private static IEnumerable<string> UnbilledCostIds(Account account)
    {
        foreach (var month in account.Months)
        {
            if (month.Rated is { } rated && rated.Version != month.Billed?.Version)
            {
                yield return CostCopy.IdOf(SupplyId.Parse(account.Id), month.Month, rated.Version);
            }
        }
    }
}
