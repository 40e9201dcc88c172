using Billing.Platform.Storage;
using Marten;

namespace Billing.Gateway.Access;

/// <param name="Locked">Too many wrong passwords. It passes by itself, or with a new password.</param>
public sealed record UserView(string Name, Role Role, bool Disabled, bool Locked);

internal sealed record NewUser(string Name, Role Role, string Password);

/// <summary>A field that is left out keeps its value.</summary>
internal sealed record UserChange(Role? Role = null, string? Password = null, bool? Disabled = null);

/// <summary>Each change gives the reasons for its refusal, or none.</summary>
/// <param name="time">Real time: a lock-out must pass even where the billing clock stands still.</param>
internal sealed class UserStore(Store store, CredentialCache credentials, AccessSettings settings, TimeProvider time)
{
    // Checked in place of an unknown user's, so that the time taken does not tell which names exist.
    private static readonly Lazy<string> Decoy = new(() => User.Hash(Guid.NewGuid().ToString()));

    private Instant Now => Instant.FromDateTimeOffset(time.GetUtcNow());

    public async Task<List<UserView>> ListAll() =>
        [
            .. (await store.LoadAll<User>())
                .OrderBy(user => user.Id, StringComparer.Ordinal)
                .Select(user => new UserView(user.Id, user.Role, user.Disabled, Now < user.LockedUntil)),
        ];

    public Task<List<string>> Add(NewUser user) =>
        credentials.Change(async work =>
        {
            var causes = Causes(
                await FindNewNameMistake(work, user.Name),
                User.PasswordMistake(user.Name, user.Password)
            );
            if (causes.Count == 0)
            {
                work.Session.Store(new User(user.Name, user.Role, User.Hash(user.Password)));
            }

            return causes;
        });

    /// <returns>Null if there is no such user.</returns>
    public Task<List<string>?> Change(string name, UserChange change) =>
        credentials.Change(async work =>
        {
            var all = await work.Session.Query<User>().ToListAsync();
            if (all.FirstOrDefault(stored => stored.Id == name) is not { } user)
            {
                return null;
            }

            var after = user with
            {
                Role = change.Role ?? user.Role,
                Disabled = change.Disabled ?? user.Disabled,
                Sessions = change.Disabled == true ? [] : user.Sessions,
            };
            var removesLastAdministrator = Administers(user) && !Administers(after) && all.Count(Administers) == 1;
            var causes = Causes(
                change.Password is null ? null : User.PasswordMistake(name, change.Password),
                removesLastAdministrator ? "the last administrator must keep that role" : null
            );
            if (causes.Count == 0)
            {
                work.Session.Store(change.Password is null ? after : after.WithPassword(change.Password));
            }

            return causes;
        });

    /// <returns>Whether there is such a user, and the new session unless it is refused.</returns>
    public async Task<(bool Known, string? Session)> SignIn(string name, string password)
    {
        // The slow hash is checked outside the lock, so that guessing holds up nobody else.
        var hash = User.NameMistake(name) is null ? (await store.Find<User>(name))?.PasswordHash : null;
        var matches = User.Matches(hash ?? Decoy.Value, password);
        if (hash is null)
        {
            return (Known: false, Session: null);
        }

        var newSession = await credentials.Change(async work =>
        {
            // The password may have been changed since it was checked.
            var user = await LoadKnownUser(work, name);
            var (after, session) = user.SignIn(matches && user.PasswordHash == hash, Now, settings);
            work.Session.Store(after);
            return session;
        });
        return (Known: true, Session: newSession);
    }

    public Task SignOut(Caller caller) =>
        credentials.Change(async work =>
        {
            var user = await LoadKnownUser(work, caller.Name);
            work.Session.Store(user with { Sessions = [.. user.Sessions.Where(session => session != caller.Session)] });
            return true;
        });

    private static bool Administers(User user) => user is { Role: Role.Administrator, Disabled: false };

    private static async Task<string?> FindNewNameMistake(UnitOfWork work, string name)
    {
        if (User.NameMistake(name) is { } mistake)
        {
            return mistake;
        }

        return await work.Session.LoadAsync<User>(name) is null ? null : "name is taken";
    }

    private static async Task<User> LoadKnownUser(UnitOfWork work, string name) =>
        await work.Session.LoadAsync<User>(name)
        ?? throw new InvalidOperationException("A user is never deleted, but this one is missing.");

    private static List<string> Causes(params string?[] checks) => [.. checks.OfType<string>()];
}
