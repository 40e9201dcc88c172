using System.Text.RegularExpressions;
using Billing.Cli.Api;

namespace Billing.IntegrationTests.Support;

internal sealed record Shown(HttpStatusCode Status, string Html, string? Location)
{
    public string Text => WebUtility.HtmlDecode(Regex.Replace(Html, "<[^>]*>", "")).Replace('\u00a0', ' ');
}

/// <summary>A browser without scripts, in English. It keeps its cookies, and follows no redirection.</summary>
internal sealed class Visitor : IDisposable
{
    public const string Password = "a made-up password";

    public Visitor(Uri site) =>
        Http = new(
            new SocketsHttpHandler
            {
                UseProxy = false,
                AllowAutoRedirect = false,
                CookieContainer = Cookies,
            }
        )
        {
            BaseAddress = site,
            Timeout = Patience,
            DefaultRequestHeaders = { { "Accept", "text/html" }, { "Accept-Language", "en" } },
        };

    public CookieContainer Cookies { get; } = new();

    public HttpClient Http { get; }

    public string Name { get; private set; } = "";

    /// <returns>The name.</returns>
    public static async Task<string> NewUser(ApiClient api, string role) => (
            await api.Post(
                "users",
                new
                {
                    Name = $"{role}-{Guid.NewGuid().ToString("N")[..6]}",
                    role,
                    Password,
                }
            )
        ).OrThrow().Text("name");

    public static async Task<Visitor> As(Cli.Replaying.ScratchStack stack, string role)
    {
        var visitor = new Visitor(stack.Running.Address) { Name = await NewUser(stack.Api, role) };
        Assert.Equal("/", (await visitor.SignIn(visitor.Name, Password)).Location);
        return visitor;
    }

    public Task<Shown> SignIn(string name, string password) =>
        Submit("/sign-in", ("name", name), ("password", password));

    public Task<Shown> Get(string path) => Send("GET", path);

    /// <summary>All the pages of one kind of work, since earlier tests may have filled the first.</summary>
    public async Task<Shown> GetWork(string kind)
    {
        var page = await Get($"/work/{kind}");
        var html = page.Html;
        while (Regex.Match(page.Html, "rel=\"next\" href=\"([^\"]*)\"") is { Success: true } next)
        {
            page = await Get(WebUtility.HtmlDecode(next.Groups[1].Value));
            html += page.Html;
        }

        return page with
        {
            Html = html,
        };
    }

    /// <summary>Opens a form, and sends it with its own hidden fields and these.</summary>
    public async Task<Shown> Submit(string path, params (string Name, string Value)[] fields)
    {
        var hidden = await ReadHiddenFields(path);
        return await Send(
            "POST",
            path,
            new FormUrlEncodedContent(fields.Concat(hidden).DistinctBy(field => field.Name).ToDictionary())
        );
    }

    /// <summary>Opens a form, and sends it with a file.</summary>
    public async Task<Shown> SubmitFile(string path, string field, byte[] content)
    {
        using var form = new MultipartFormDataContent { { new ByteArrayContent(content), field, "made-up" } };
        foreach (var (name, value) in (await ReadHiddenFields(path)).DistinctBy(hidden => hidden.Name))
        {
            form.Add(new StringContent(value), name);
        }

        return await Send("POST", path, form);
    }

    /// <summary>As <see cref="Submit"/>, for a form that must be accepted.</summary>
    /// <returns>Where it leads.</returns>
    public async Task<string> Do(string action, object? id, params (string Name, string Value)[] fields)
    {
        var answer = await Submit($"/actions/{action}?id={id}", fields);
        Assert.True(answer.Status == HttpStatusCode.Redirect, $"{action}: {answer.Status} {answer.Text}");
        return answer.Location!;
    }

    public async Task<Shown> Send(string method, string path, HttpContent? content = null)
    {
        using var request = new HttpRequestMessage(new HttpMethod(method), path) { Content = content };
        using var response = await Http.SendAsync(request, Cancel);
        return new Shown(
            response.StatusCode,
            await response.Content.ReadAsStringAsync(Cancel),
            response.Headers.Location?.OriginalString
        );
    }

    public void Dispose() => Http.Dispose();

    private async Task<IEnumerable<(string Name, string Value)>> ReadHiddenFields(string path) =>
        Regex
            .Matches((await Get(path)).Html, "type=\"hidden\" name=\"(.*?)\" value=\"(.*?)\"")
            .Select(found => (found.Groups[1].Value, WebUtility.HtmlDecode(found.Groups[2].Value)));
}
