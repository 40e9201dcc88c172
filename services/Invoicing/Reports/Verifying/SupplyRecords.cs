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

/// <summary>All that invoicing has stored of one supply's money.</summary>
/// <param name="Bills">In the order of their numbers.</param>
/// <param name="Costs">Those of the whole page.</param>
internal sealed record SupplyRecords(
    DocumentWithEvents<Account> Chronicle,
    IReadOnlyList<Bill> Bills,
    IReadOnlyDictionary<string, CostCopy> Costs,
    IReadOnlyList<DocumentWithEvents<Debt>> Debts,
    IReadOnlyList<PaymentRecord> Payments,
    IReadOnlyList<DocumentWithEvents<Refund>> Refunds,
    int PlanYears
)
{
    public Account Account => Chronicle.Stored;

    /// <summary>
    /// A cancellation names the months and the plan's items of the bill that it takes back, with their signs as they
    /// were.
    /// </summary>
    public static int SignOf(Bill bill) => bill.Cancellation is null ? 1 : -1;

    public static async Task<List<SupplyRecords>> Load(UnitOfWork work, List<DocumentWithEvents<Account>> accounts)
    {
        var (session, ids) = (work.Session, accounts.ConvertAll(account => account.Stored.Id));
        var pods = ids.ConvertAll(id => SupplyId.Parse(id).Pod.ToString());
        var bills = (await session.Query<Bill>().Where(bill => bill.Pod.IsOneOf(pods)).ToListAsync())
            .OrderBy(bill => bill.Id, StringComparer.Ordinal)
            .ToLookup(bill => bill.Supply.ToString());
        var costs = await work.Load<CostCopy>(
            ids.SelectMany(id => bills[id])
                .SelectMany(BillLines.CostIds)
                .Concat(accounts.SelectMany(account => Unbilled(account.Stored)))
        );
        var debts = (
            await StoreChecks.LoadEvents(
                work,
                await session.Query<Debt>().Where(debt => debt.SupplyKey.IsOneOf(ids)).ToListAsync()
            )
        ).ToLookup(debt => debt.Stored.SupplyKey);
        var refunds = (
            await StoreChecks.LoadEvents(
                work,
                await session.Query<Refund>().Where(refund => refund.SupplyKey.IsOneOf(ids)).ToListAsync()
            )
        ).ToLookup(refund => refund.Stored.SupplyKey);
        var payments = (
            await session.Query<PaymentRecord>().Where(payment => payment.SupplyKey!.IsOneOf(ids)).ToListAsync()
        ).ToLookup(payment => payment.SupplyKey);
        var years = (
            await session.Query<PlanYearSaga>().Where(year => year.SupplyKey.IsOneOf(ids)).ToListAsync()
        ).ToLookup(year => year.SupplyKey);
        return
        [
            .. accounts.Zip(ids, (account, id) =>
                new SupplyRecords(
                    account,
                    [.. bills[id]],
                    costs,
                    [.. debts[id]],
                    [.. payments[id]],
                    [.. refunds[id]],
                    years[id].Count()
                )
            ),
        ];
    }

    /// <returns>Null if the lines of that rating are lost.</returns>
    public MonthCost? CostOf(YearMonth month, int version) =>
        Costs.GetValueOrDefault(CostCopy.IdOf(SupplyId.Parse(Account.Id), month, version))?.Cost;

    private static IEnumerable<string> Unbilled(Account account) =>
        account
            .Months.Where(month => month.Rated is not null && month.Rated.Version != month.Billed?.Version)
            .Select(month => CostCopy.IdOf(SupplyId.Parse(account.Id), month.Month, month.Rated!.Version));
}
