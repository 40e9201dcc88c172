using Billing.Platform.Hosting;
using Billing.Platform.Storage;

namespace Billing.Gateway.Access;

/// <summary>
/// The users and keys, in memory, so that a request costs no query and the console still opens while the database is
/// down. A change counts at once here, and within two seconds on another copy of the gateway.
/// </summary>
internal sealed class CredentialCache(Store store, ILogger<CredentialCache> log) : Worker(TimeSpan.FromSeconds(2), log)
{
    private static readonly TimeSpan RecheckDelay = TimeSpan.FromMilliseconds(100);

    private readonly SemaphoreSlim _turn = new(1);
    private readonly Lock _gate = new();
    private Task _recheck = Task.CompletedTask;
    private volatile Dictionary<string, User> _users = [];
    private volatile Dictionary<string, ApiKey> _keys = [];

    public bool HasUsers => _users.Count > 0;

    public Caller? FindByKey(string key) =>
        _keys.GetValueOrDefault(ApiKey.ComputeHash(key)) is { Revoked: null } found
            ? new Caller($"key:{found.Id}", found.Role)
            : null;

    public Caller? FindBySession(string name, string session) =>
        _users.GetValueOrDefault(name) is { Disabled: false } user && user.Sessions.Contains(session)
            ? new Caller(name, user.Role, session)
            : null;

    /// <summary>Changes users or keys, one change at a time.</summary>
    public async Task<T> Change<T>(Func<UnitOfWork, Task<T>> change)
    {
        var result = await store.InTransaction(async work =>
        {
            await work.Lock("credentials");
            return await change(work);
        });
        await Refresh();
        return result;
    }

    /// <summary>For a session that is not known. However many ask, at most one reading waits for its turn.</summary>
    public Task Recheck()
    {
        lock (_gate)
        {
            if (_recheck.IsCompleted)
            {
                _recheck = RefreshSoon();
            }

            return _recheck;
        }

        async Task RefreshSoon()
        {
            await Task.Delay(RecheckDelay);
            await Refresh();
        }
    }

    /// <summary>Readings take turns, so that an old one never replaces a newer.</summary>
    public async Task Refresh()
    {
        await _turn.WaitAsync();
        try
        {
            _users = (await store.LoadAll<User>()).ToDictionary(user => user.Id);
            _keys = (await store.LoadAll<ApiKey>()).DistinctBy(key => key.Hash).ToDictionary(key => key.Hash);
        }
        finally
        {
            _turn.Release();
        }
    }

    public override void Dispose()
    {
        _turn.Dispose();
        base.Dispose();
    }

    protected override async Task<bool> Step(CancellationToken stop)
    {
        await Refresh();
        return false;
    }
}
