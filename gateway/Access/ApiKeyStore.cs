using System.Security.Cryptography;
using Billing.Platform.Storage;
using Billing.Pricing.Calendar;

namespace Billing.Gateway.Access;

public sealed record KeyView(string Name, Role Role, LocalDate Made, LocalDate? Revoked);

internal sealed record NewKey(string Name, Role Role);

/// <param name="Key">It is shown this once.</param>
internal sealed record MadeKey(string Name, string Key);

internal sealed class ApiKeyStore(Store store, CredentialCache credentials, IClock clock)
{
    private const int KeyLength = 48;

    public async Task<List<KeyView>> ListAll() =>
        [
            .. (await store.LoadAll<ApiKey>())
                .OrderBy(key => key.Id, StringComparer.Ordinal)
                .Select(key => new KeyView(key.Id, key.Role, key.Made, key.Revoked)),
        ];

    /// <returns>The key, or else why there is none.</returns>
    public Task<(MadeKey? Made, string? Cause)> Add(NewKey wanted) =>
        credentials.Change<(MadeKey?, string?)>(async work =>
        {
            if (User.NameMistake(wanted.Name) is { } mistake)
            {
                return (null, mistake);
            }

            if (await work.Session.LoadAsync<ApiKey>(wanted.Name) is not null)
            {
                return (null, "name is taken");
            }

            var key = RandomNumberGenerator.GetHexString(KeyLength, lowercase: true);
            work.Session.Store(new ApiKey(wanted.Name, wanted.Role, ApiKey.ComputeHash(key), clock.Today()));
            return (new MadeKey(wanted.Name, key), null);
        });

    /// <returns>False if there is no such key.</returns>
    public Task<bool> Revoke(string name) =>
        credentials.Change(async work =>
        {
            var key = await work.Session.LoadAsync<ApiKey>(name);
            if (key is { Revoked: null })
            {
                work.Session.Store(key with { Revoked = clock.Today() });
            }

            return key is not null;
        });

    /// <summary>
    /// The installation's key stays revoked across restarts. Another value in the settings is a new key, and ends the
    /// old one.
    /// </summary>
    public Task Install(string key) =>
        credentials.Change(async work =>
        {
            var hash = ApiKey.ComputeHash(key);
            var installed = await work.Session.LoadAsync<ApiKey>(ApiKey.Installation);
            var isNew = installed?.Hash != hash;
            if (isNew)
            {
                work.Session.Store(new ApiKey(ApiKey.Installation, Role.Administrator, hash, clock.Today()));
            }

            return isNew;
        });
}
