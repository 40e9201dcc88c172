using System.Security.Claims;
using Billing.Platform.Api;
using Billing.Platform.Storage;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Authentication.Cookies;
using Microsoft.AspNetCore.Http.Extensions;

namespace Billing.Gateway.Access;

/// <summary>Finds out who sent a request, and lets it pass only if that is enough for its route.</summary>
internal sealed class AccessGuard(CredentialCache credentials, AuditLog audit, IConfiguration configuration)
{
    private readonly string? _metricsKey = configuration["MetricsKey"] is { Length: > 0 } key
        ? ApiKey.ComputeHash(key)
        : null;

    public static Task StartSession(HttpContext http, string name, string session)
    {
        Claim[] claims = [new(ClaimTypes.Name, name), new(ClaimTypes.Sid, session)];
        var identity = new ClaimsIdentity(claims, CookieAuthenticationDefaults.AuthenticationScheme);
        return http.SignInAsync(new ClaimsPrincipal(identity));
    }

    public async Task Identify(HttpContext http, RequestDelegate next)
    {
        http.Features.Set(await FindCaller(http));
        await next(http);
    }

    /// <summary>Whatever could change something is audited, and so is whatever is refused for its role.</summary>
    public Task Admit(HttpContext http, RequestDelegate next)
    {
        if (FindRequiredRole(http) is { } required)
        {
            if (http.Caller() is not { } caller)
            {
                return http.Request.WantsPage() ? RedirectToSignIn(http) : ApiKeys.Challenge(http);
            }

            if (caller.Role < required)
            {
                return audit.RecordRequest(http, _ => Forbid(http, required));
            }
        }

        return http.Request.IsRead() ? next(http) : audit.RecordRequest(http, next);
    }

    /// <returns>Null if the route is open to anyone.</returns>
    private static Role? FindRequiredRole(HttpContext http)
    {
        if (http.GetEndpoint()?.Metadata.GetMetadata<RequiredRole>() is { } declared)
        {
            return declared.Role;
        }

        if (http.Request.IsRead())
        {
            return Role.Viewer;
        }

        // A service answers these, so the gateway has no route of its own on which to declare their role.
        return http.Request.Path.StartsWithSegments("/api/company") ? Role.Administrator : Role.Operator;
    }

    private static Task RedirectToSignIn(HttpContext http)
    {
        var wayBack = http.Request.IsRead()
            ? QueryString.Create("back", http.Request.GetEncodedPathAndQuery())
            : QueryString.Empty;
        http.Response.Redirect($"/sign-in{wayBack}");
        return Task.CompletedTask;
    }

    private static Task Forbid(HttpContext http, Role needed)
    {
        http.Response.StatusCode = StatusCodes.Status403Forbidden;
        if (http.Request.WantsPage())
        {
            return Task.CompletedTask;
        }

        var problem = TypedResults.Problem(
            $"This needs the role {needed.Word()}.",
            statusCode: http.Response.StatusCode
        );
        return problem.ExecuteAsync(http);
    }

    private async ValueTask<Caller?> FindCaller(HttpContext http)
    {
        var request = http.Request;
        if (ApiKeys.KeyOf(request) is { Length: > 0 } key)
        {
            var isMetricsScrape = request.Path == "/metrics" && ApiKey.ComputeHash(key) == _metricsKey;
            return isMetricsScrape ? new Caller("key:metrics", Role.Viewer) : credentials.FindByKey(key);
        }

        // A cookie only reads the API, which has no defence against a request forged by another site. The console's
        // forms have.
        var acceptsCookie = request.IsRead() || !request.Path.StartsWithSegments("/api");
        return acceptsCookie ? await FindByCookie(http.User) : null;
    }

    private async Task<Caller?> FindByCookie(ClaimsPrincipal user)
    {
        if (user.Identity?.Name is not { } name || user.FindFirstValue(ClaimTypes.Sid) is not { } session)
        {
            return null;
        }

        if (credentials.FindBySession(name, session) is { } caller)
        {
            return caller;
        }

        try
        {
            // Another copy of the gateway may have only just started the session.
            await credentials.Recheck();
        }
        catch (Exception e) when (Outages.IsOutage(e))
        {
            return null;
        }

        return credentials.FindBySession(name, session);
    }
}
