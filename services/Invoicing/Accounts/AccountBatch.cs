using Billing.Invoicing.Accounts.PlanState;
using Billing.Platform.Storage;
using Marten;

namespace Billing.Invoicing.Accounts;

/// <summary>Some accounts, locked for one transaction. An account's lock also guards its sagas.</summary>
internal sealed class AccountBatch(UnitOfWork work, Dictionary<string, TrackedAccount> files)
{
    public IEnumerable<Account> Accounts => files.Values.Select(file => file.Account);

    public TrackedAccount this[string id] => files[id];

    public static async Task<AccountBatch> Lock(UnitOfWork work, IReadOnlyList<string> ids)
    {
        await work.Lock(ids);
        return new AccountBatch(work, await Load(work.Session, ids));
    }

    public static async Task<Dictionary<string, TrackedAccount>> Load(IQuerySession session, IReadOnlyList<string> ids)
    {
        var accounts = await session.LoadMany<Account>(ids);
        return await Open(
            session,
            [.. accounts, .. ids.Except(accounts.Select(account => account.Id)).Select(id => new Account(id))]
        );
    }

    public static async Task<Dictionary<string, TrackedAccount>> Open(
        IQuerySession session,
        IReadOnlyList<Account> accounts
    )
    {
        List<string> onPlan = [.. accounts.Where(account => account.Plan is not null).Select(account => account.Id)];
        var years = (
            onPlan.Count == 0
                ? []
                : await session
                    .Query<PlanYearSaga>()
                    .Where(year => year.SupplyKey.IsOneOf(onPlan) && year.Open)
                    .ToListAsync()
        ).ToLookup(year => year.SupplyKey);
        return accounts.ToDictionary(account => account.Id, account => new TrackedAccount(account, years[account.Id]));
    }

    public void Save()
    {
        foreach (var file in files.Values)
        {
            work.Append(file.Account, file.Events);
            file.Deadlines.ForEach(work.Store);
            foreach (var (id, steps) in file.Steps)
            {
                work.StoreWithEvents(file.YearOf(id), steps);
            }
        }
    }
}
