using Billing.Platform.Storage;

namespace Billing.Invoicing.Accounts;

/// <summary>Some accounts, locked for one transaction.</summary>
internal sealed class AccountBatch
{
    private readonly Work _work;
    private readonly Dictionary<string, Account> _accounts;
    private readonly Dictionary<string, List<object>> _events = [];

    private AccountBatch(Work work, Dictionary<string, Account> accounts) => (_work, _accounts) = (work, accounts);

    public Account this[string id] => _accounts.GetValueOrDefault(id) ?? new Account(id);

    public static async Task<AccountBatch> Lock(Work work, IReadOnlyList<string> ids)
    {
        await work.Lock(ids);
        return new AccountBatch(work, await work.Load<Account>(ids));
    }

    /// <returns>Whether it was news.</returns>
    public bool Record(string id, IAccountEvent happened)
    {
        if (!this[id].IsNews(happened))
        {
            return false;
        }

        _accounts[id] = this[id].Apply(happened);
        _events[id] = [.. _events.GetValueOrDefault(id, []), happened];
        return true;
    }

    public void Save()
    {
        foreach (var (id, events) in _events)
        {
            _work.Append(_accounts[id], events);
        }
    }
}
