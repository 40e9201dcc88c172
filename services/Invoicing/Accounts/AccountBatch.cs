using Billing.Invoicing.Plans.Sagas;
using Billing.Platform.Storage;
using Marten;

namespace Billing.Invoicing.Accounts;

/// <summary>Some accounts, locked for one transaction. An account's lock also guards its sagas.</summary>
internal sealed class AccountBatch(Work work, Dictionary<string, Casefile> files)
{
    public IEnumerable<Account> Accounts => files.Values.Select(file => file.Account);

    public Casefile this[string id] => files[id];

    public static async Task<AccountBatch> Lock(Work work, IReadOnlyList<string> ids)
    {
        await work.Lock(ids);
        return new AccountBatch(work, await Load(work.Session, ids));
    }

    public static async Task<Dictionary<string, Casefile>> Load(IQuerySession session, IReadOnlyList<string> ids)
    {
        var accounts = await session.Many<Account>(ids);
        return await Open(session, [.. accounts, .. ids.Except(accounts.Select(account => account.Id)).Select(id => new Account(id))]);
    }

    public static async Task<Dictionary<string, Casefile>> Open(IQuerySession session, IReadOnlyList<Account> accounts)
    {
        List<string> onPlan = [.. accounts.Where(account => account.Plan is not null).Select(account => account.Id)];
        var years = (onPlan.Count == 0 ? [] : await session.Query<PlanYear>().Where(year => year.SupplyKey.IsOneOf(onPlan) && year.Open).ToListAsync()).ToLookup(year => year.SupplyKey);
        return accounts.ToDictionary(account => account.Id, account => new Casefile(account, years[account.Id]));
    }

    public void Save()
    {
        foreach (var file in files.Values)
        {
            work.Append(file.Account, file.Events);
            file.Deadlines.ForEach(work.Store);
            foreach (var (id, steps) in file.Steps)
            {
                work.Save(file.YearOf(id), steps);
            }
        }
    }
}
