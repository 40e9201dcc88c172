using Billing.Invoicing.Accounts.PlanState;
using Billing.Platform.Storage;
using Marten;

namespace Billing.Invoicing.Accounts;

/// <summary>Some accounts, locked for one transaction. An account's lock also guards its sagas.</summary>
internal sealed class AccountBatch(UnitOfWork work, Dictionary<string, TrackedAccount> accountsById)
{
    public IEnumerable<Account> Accounts => accountsById.Values.Select(tracked => tracked.Account);

    public TrackedAccount this[string id] => accountsById[id];

    public static async Task<AccountBatch> Lock(UnitOfWork work, IReadOnlyList<string> ids)
    {
        await work.Lock(ids);
        return new AccountBatch(work, await Load(work.Session, ids));
    }

    /// <summary>Takes no lock. An id that has no account yet gets an empty one.</summary>
    public static async Task<Dictionary<string, TrackedAccount>> Load(IQuerySession session, IReadOnlyList<string> ids)
    {
        var stored = await session.LoadMany<Account>(ids);
        var empty = ids.Except(stored.Select(account => account.Id)).Select(id => new Account(id));
        return await Track(session, [.. stored, .. empty]);
    }

    /// <summary>Joins accounts that are loaded already to their open plan years.</summary>
    public static async Task<Dictionary<string, TrackedAccount>> Track(
        IQuerySession session,
        IReadOnlyList<Account> accounts
    )
    {
        var years = (await LoadOpenYears(session, accounts)).ToLookup(year => year.SupplyKey);
        return accounts.ToDictionary(account => account.Id, account => new TrackedAccount(account, years[account.Id]));
    }

    public void Save()
    {
        foreach (var tracked in accountsById.Values)
        {
            work.Append(tracked.Account, tracked.Events);
            foreach (var deadline in tracked.Deadlines)
            {
                work.Store(deadline);
            }

            foreach (var (yearId, steps) in tracked.Steps)
            {
                work.StoreWithEvents(tracked.YearOf(yearId), steps);
            }
        }
    }

    private static async Task<IReadOnlyList<PlanYearSaga>> LoadOpenYears(
        IQuerySession session,
        IReadOnlyList<Account> accounts
    )
    {
        List<string> onPlan = [.. accounts.Where(account => account.Plan is not null).Select(account => account.Id)];
        if (onPlan.Count == 0)
        {
            return [];
        }

        return await session
            .Query<PlanYearSaga>()
            .Where(year => year.SupplyKey.IsOneOf(onPlan) && year.Open)
            .ToListAsync();
    }
}
