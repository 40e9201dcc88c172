using Billing.Gateway.Access;
using Billing.Gateway.Console.Words;
using Billing.Platform.Api;
using Microsoft.AspNetCore.Antiforgery;
using Microsoft.AspNetCore.Http.Extensions;

namespace Billing.Gateway.Console;

/// <summary>One request to the console: who asks, for what, and in which language.</summary>
internal sealed class Visit(IHttpContextAccessor accessor, IAntiforgery antiforgery)
{
    /// <summary>The parameter that names the form which was just done, so that the page can say so.</summary>
    public const string DoneParameter = "done";

    private const string LanguageCookie = "billing-language";

    public HttpContext Http { get; } =
        accessor.HttpContext ?? throw new InvalidOperationException("A visit exists only during a request.");

    /// <summary>The one that was chosen, else the browser's first of the two, else Italian.</summary>
    public Language Language =>
        field ??= Language.FromCode(Http.Request.Cookies[LanguageCookie] ?? FindBrowserLanguage());

    /// <summary>The <c>{id}</c> in the page's path.</summary>
    public string Id => Route("id");

    /// <summary>
    /// The address that brings the visitor back to this page. The answer to a form has none, so it gives the form's own
    /// way back.
    /// </summary>
    public string Here => Http.Request.IsRead() ? AddressWith(DoneParameter, null) : Back ?? "/";

    /// <summary>Where a form returns to. It is always on this site.</summary>
    public string? Back => Query("back") is { } back && IsOnThisSite(back) ? back : null;

    /// <summary>Proves that a form came from this site.</summary>
    public AntiforgeryTokenSet AntiforgeryToken => antiforgery.GetAndStoreTokens(Http);

    /// <param name="role">The least that is needed. Null lets anyone in.</param>
    public bool HasRole(Role? role) => role is null || Http.Caller()?.Role >= role;

    public string Route(string name) => Http.Request.RouteValues[name]?.ToString() ?? "";

    /// <returns>Null if the parameter is missing or empty.</returns>
    public string? Query(string name) =>
        Http.Request.Query[name].FirstOrDefault() is { Length: > 0 } value ? value : null;

    /// <summary>The page of a list that the address asks for.</summary>
    public PageRequest RequestedPage(int size = 50) => new(size, Query("after"));

    /// <summary>This page's address, with one parameter set or, given null, removed.</summary>
    public string AddressWith(string name, string? value)
    {
        var parameters = Http
            .Request.Query.Where(parameter => parameter.Key != name && parameter.Key != DoneParameter)
            .ToList();
        if (value is not null)
        {
            parameters.Add(new(name, value));
        }

        return UriHelper.BuildRelative(path: Http.Request.Path, query: QueryString.Create(parameters));
    }

    /// <summary>Whether the posted form carries a good <see cref="AntiforgeryToken"/>.</summary>
    public Task<bool> IsFormGenuine() => antiforgery.IsRequestValidAsync(Http);

    public void RememberLanguage(string code)
    {
        var cookie = new CookieOptions
        {
            MaxAge = TimeSpan.FromDays(365),
            HttpOnly = true,
            SameSite = SameSiteMode.Lax,
            Secure = Http.Request.IsHttps,
        };
        Http.Response.Cookies.Append(LanguageCookie, Language.FromCode(code).Code, cookie);
    }

    private static bool IsOnThisSite(string address)
    {
        // A browser takes a second slash, of either kind, as the start of another site's name.
        var isPath = address is ['/', ..] and not ['/', '/' or '\\', ..];
        var isVisibleAscii = address.All(letter => letter is > ' ' and <= '~');
        return isPath && isVisibleAscii;
    }

    private string? FindBrowserLanguage() =>
        Http
            .Request.GetTypedHeaders()
            .AcceptLanguage.OrderByDescending(accepted => accepted.Quality ?? 1)
            .Select(accepted => accepted.Value.ToString().Split('-')[0])
            .FirstOrDefault(code => code is "it" or "en");
}
