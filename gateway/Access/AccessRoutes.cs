using System.ComponentModel;
using Billing.Platform.Api;
using Microsoft.AspNetCore.Http.HttpResults;

namespace Billing.Gateway.Access;

internal static class AccessRoutes
{
    public static void MapAccess(this WebApplication app)
    {
        var routes = app.MapGroup("/api").WithTags("Access").RequireRole(Role.Administrator);

        routes
            .MapGet("/users", async (UserStore users, [AsParameters] PageRequest page) =>
                page.SortAndCut(await users.ListAll(), user => user.Name)
            )
            .WithSummary("Those who can sign in to the console");

        routes
            .MapPost("/users", async (HttpContext http, UserStore users, NewUser user) =>
            {
                AuditLog.Note(http, $"name={user.Name}; role={user.Role.Word()}");
                return await Answer(users, user.Name, await users.Add(user));
            })
            .WithSummary("Adds a user");

        routes
            .MapPost("/users/{name}", async (HttpContext http, UserStore users, string name, UserChange change) =>
            {
                AuditLog.Note(
                    http,
                    $"role={change.Role?.Word()}; disabled={change.Disabled}; new password={change.Password is not null}"
                );
                return await Answer(users, name, await users.Change(name, change));
            })
            .WithSummary(
                "Changes a user's role, disables the user, or sets a new password, which also lifts a lock-out"
            );

        routes
            .MapGet("/keys", async (ApiKeyStore keys, [AsParameters] PageRequest page) =>
                page.SortAndCut(await keys.ListAll(), key => key.Name)
            )
            .WithSummary("The API keys, without their secrets");

        routes
            .MapPost(
                "/keys",
                async Task<Results<Ok<MadeKey>, ProblemHttpResult>> (HttpContext http, ApiKeyStore keys, NewKey key) =>
                {
                    AuditLog.Note(http, $"name={key.Name}; role={key.Role.Word()}");
                    var (made, cause) = await keys.Add(key);
                    return made is null ? Refuse.Because(cause!) : TypedResults.Ok(made);
                }
            )
            .WithSummary("Makes a key, and shows it once");

        routes
            .MapPost("/keys/{name}/revocation", async (ApiKeyStore keys, string name) =>
                (await keys.Revoke(name) ? (await keys.ListAll()).Find(key => key.Name == name) : null).OrNotFound(
                    $"key {name}"
                )
            )
            .WithSummary("Revokes a key for good");

        routes
            .MapGet(
                "/audit",
                (
                    AuditLog log,
                    [Description("A user's name, or key:NAME")] string? who,
                    [AsParameters] PageRequest page
                ) => log.ListNewest(who, page)
            )
            .WithSummary("Who did what, newest first");
    }

    private static async Task<Results<Ok<UserView>, ProblemHttpResult>> Answer(
        UserStore users,
        string name,
        List<string>? causes
    ) =>
        causes is { Count: > 0 }
            ? Refuse.Because(causes)
            : (await users.ListAll()).Find(user => user.Name == name).OrNotFound($"user {name}");
}
