using Billing.Gateway.Access;
using Billing.Gateway.Console.Words;
using Billing.Platform.Api;
using Microsoft.AspNetCore.Antiforgery;
using Microsoft.AspNetCore.Components;
using Microsoft.AspNetCore.Http.Extensions;
using Microsoft.AspNetCore.Http.HttpResults;

namespace Billing.Gateway.Console;

/// <summary>One request to the console: who asks, for what, and in which language.</summary>
internal sealed class Visit(IHttpContextAccessor accessor, IAntiforgery antiforgery)
{
    private const string LanguageCookie = "billing-language";

    public HttpContext Http { get; } = accessor.HttpContext!;

    /// <summary>The one that was chosen, else the browser's first of the two, else Italian.</summary>
    public Language Language =>
        field ??= Language.FromCode(
            Http.Request.Cookies[LanguageCookie]
                ?? Http.Request.GetTypedHeaders()
                    .AcceptLanguage.OrderByDescending(wanted => wanted.Quality ?? 1)
                    .Select(wanted => wanted.Value.ToString().Split('-')[0])
                    .FirstOrDefault(code => code is "it" or "en")
        );

    public string Id => Route("id");

    public string Here => Http.Request.IsRead() ? With("done", null) : Back ?? "/";

    /// <summary>Where a form returns to. It is always on this site.</summary>
    public string? Back =>
        Query("back") is ['/', .. var rest] back
        && rest is not ['/' or '\\', ..]
        && back.All(letter => letter is > ' ' and <= '~')
            ? back
            : null;

    /// <summary>Proves that a form came from this site.</summary>
    public AntiforgeryTokenSet Token => antiforgery.GetAndStoreTokens(Http);

    public bool May(Role? role) => role is null || Http.Caller()?.Role >= role;

    public string Route(string name) => Http.Request.RouteValues[name]?.ToString() ?? "";

    public string? Query(string name) =>
        Http.Request.Query[name].FirstOrDefault() is { Length: > 0 } value ? value : null;

    public PageRequest Page(int size = 50) => new(size, Query("after"));

    /// <summary>This page's address, with one parameter set or removed.</summary>
    public string With(string name, string? value) =>
        UriHelper.BuildRelative(
            path: Http.Request.Path,
            query: QueryString.Create(
                Http.Request.Query.Where(each => each.Key != name && each.Key != "done")
                    .Concat(value is null ? [] : [new(name, value)])
            )
        );

    public Task<bool> IsGenuine() => antiforgery.IsRequestValidAsync(Http);

    public IResult Choose(string language)
    {
        Http.Response.Cookies.Append(
            LanguageCookie,
            Language.FromCode(language).Code,
            new CookieOptions
            {
                MaxAge = TimeSpan.FromDays(365),
                HttpOnly = true,
                SameSite = SameSiteMode.Lax,
                Secure = Http.Request.IsHttps,
            }
        );
        return Results.Redirect(Back ?? "/");
    }

    public static IResult Show<TPage>(object? parameters = null, int? status = null)
        where TPage : IComponent =>
        new RazorComponentResult<TPage>(parameters ?? new { })
        {
            PreventStreamingRendering = true,
            StatusCode = status,
        };
}
