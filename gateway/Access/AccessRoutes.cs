using System.ComponentModel;
using System.Diagnostics;
using Billing.Platform.Api;
using Microsoft.AspNetCore.Http.HttpResults;

namespace Billing.Gateway.Access;

internal static class AccessRoutes
{
    public static void MapAccess(this WebApplication app)
    {
        var routes = app.MapGroup("/api").WithTags("Access").RequireRole(Role.Administrator);
        routes.MapGet("/users", ListUsers).WithSummary("Those who can sign in to the console");
        routes.MapPost("/users", AddUser).WithSummary("Adds a user");
        routes
            .MapPost("/users/{name}", ChangeUser)
            .WithSummary(
                "Changes a user's role, disables the user, or sets a new password, which also lifts a lock-out"
            );
        routes.MapGet("/keys", ListKeys).WithSummary("The API keys, without their secrets");
        routes.MapPost("/keys", AddKey).WithSummary("Makes a key, and shows it once");
        routes.MapPost("/keys/{name}/revocation", RevokeKey).WithSummary("Revokes a key for good");
        routes.MapGet("/audit", ListAuditEntries).WithSummary("Who did what, newest first");
    }

    private static async Task<Page<UserView>> ListUsers(UserStore users, [AsParameters] PageRequest page) =>
        page.SortAndCut(await users.ListAll(), user => user.Name);

    private static async Task<Results<Ok<UserView>, ProblemHttpResult>> AddUser(
        HttpContext http,
        UserStore users,
        NewUser user
    )
    {
        AuditLog.Note(http, $"name={user.Name}; role={user.Role.Word()}");
        var causes = await users.Add(user);
        return await ShowUserOrRefuse(users, user.Name, causes);
    }

    private static async Task<Results<Ok<UserView>, ProblemHttpResult>> ChangeUser(
        HttpContext http,
        UserStore users,
        string name,
        UserChange change
    )
    {
        var hasNewPassword = change.Password is not null;
        AuditLog.Note(http, $"role={change.Role?.Word()}; disabled={change.Disabled}; new password={hasNewPassword}");
        var causes = await users.Change(name, change);
        return await ShowUserOrRefuse(users, name, causes);
    }

    private static async Task<Page<KeyView>> ListKeys(ApiKeyStore keys, [AsParameters] PageRequest page) =>
        page.SortAndCut(await keys.ListAll(), key => key.Name);

    private static async Task<Results<Ok<MadeKey>, ProblemHttpResult>> AddKey(
        HttpContext http,
        ApiKeyStore keys,
        NewKey key
    )
    {
        AuditLog.Note(http, $"name={key.Name}; role={key.Role.Word()}");
        var (made, cause) = await keys.Add(key);
        if (made is null)
        {
            return Refuse.Because(cause ?? throw new UnreachableException("A key is refused only with a cause."));
        }

        return TypedResults.Ok(made);
    }

    private static async Task<Results<Ok<KeyView>, ProblemHttpResult>> RevokeKey(ApiKeyStore keys, string name)
    {
        if (!await keys.Revoke(name))
        {
            return Refuse.NotFound($"key {name}");
        }

        var all = await keys.ListAll();
        return all.Find(key => key.Name == name).OrNotFound($"key {name}");
    }

    private static Task<Page<AuditEntry>> ListAuditEntries(
        AuditLog log,
        [Description("A user's name, or key:NAME")] string? who,
        [AsParameters] PageRequest page
    ) => log.ListNewest(who, page);

    private static async Task<Results<Ok<UserView>, ProblemHttpResult>> ShowUserOrRefuse(
        UserStore users,
        string name,
        List<string>? causes
    )
    {
        if (causes is { Count: > 0 })
        {
            return Refuse.Because(causes);
        }

        var all = await users.ListAll();
        return all.Find(user => user.Name == name).OrNotFound($"user {name}");
    }
}
