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

    public static Task StartSession(HttpContext http, string name, string session) =>
        http.SignInAsync(
            new ClaimsPrincipal(
                new ClaimsIdentity(
                    [new Claim(ClaimTypes.Name, name), new Claim(ClaimTypes.Sid, session)],
                    CookieAuthenticationDefaults.AuthenticationScheme
                )
            )
        );

    /// <summary>
    /// A cookie only reads the API, which has no defence against a request forged by another site. The console's forms
    /// have.
    /// </summary>
    public async Task Identify(HttpContext http, RequestDelegate next)
    {
        var request = http.Request;
        http.Features.Set(
            ApiKeys.KeyOf(request) is { Length: > 0 } key
                ? request.Path == "/metrics" && ApiKey.ComputeHash(key) == _metricsKey
                    ? new Caller("key:metrics", Role.Viewer)
                    : credentials.FindByKey(key)
                : request.IsRead() || !request.Path.StartsWithSegments("/api")
                    ? await OfCookie(http.User)
                    : null
        );
        await next(http);
    }

    public Task Admit(HttpContext http, RequestDelegate next)
    {
        var (request, caller) = (http.Request, http.Caller());
        var needed =
            http.GetEndpoint()?.Metadata.GetMetadata<RequiredRole>() is { } declared ? declared.Role
            : request.IsRead() ? Role.Viewer
            : Role.Operator;
        if (needed is not null && caller is null)
        {
            return request.WantsPage() ? ToSignIn(http) : ApiKeys.Challenge(http);
        }

        return caller?.Role < needed ? audit.RecordRequest(http, _ => Forbid(http, needed!.Value))
            : request.IsRead() ? next(http)
            : audit.RecordRequest(http, next);
    }

    private static Task ToSignIn(HttpContext http)
    {
        http.Response.Redirect(
            $"/sign-in{(http.Request.IsRead() ? QueryString.Create("back", http.Request.GetEncodedPathAndQuery()) : default)}"
        );
        return Task.CompletedTask;
    }

    private static Task Forbid(HttpContext http, Role needed)
    {
        http.Response.StatusCode = StatusCodes.Status403Forbidden;
        return http.Request.WantsPage()
            ? Task.CompletedTask
            : TypedResults
                .Problem($"This needs the role {needed.Word()}.", statusCode: http.Response.StatusCode)
                .ExecuteAsync(http);
    }

    private async Task<Caller?> OfCookie(ClaimsPrincipal user)
    {
        if (user.Identity?.Name is not { } name || user.FindFirstValue(ClaimTypes.Sid) is not { } session)
        {
            return null;
        }

        try
        {
            // Another copy of the gateway may have only just started it.
            await (credentials.FindBySession(name, session) is null ? credentials.Recheck() : Task.CompletedTask);
        }
        catch (Exception e) when (Outages.IsOutage(e))
        {
            return null;
        }

        return credentials.FindBySession(name, session);
    }
}
