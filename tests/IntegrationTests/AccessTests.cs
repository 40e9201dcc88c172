using System.Text.RegularExpressions;
using Billing.Gateway.Console;
using Billing.Gateway.Console.Forms;

namespace Billing.IntegrationTests;

public sealed class AccessTests(SharedSystem shared) : StackTest(shared)
{
    private static readonly string[] Roles = ["viewer", "operator", "administrator"];

    [Fact]
    public async Task Every_route_refuses_a_stranger_and_every_role_that_is_too_low()
    {
        List<(string Method, string Path)> routes =
        [
            .. (await Api.Get("openapi.json"))
                .Field("paths")
                .AsObject()
                .SelectMany(
                    path => path.Value!.AsObject(),
                    (path, operation) => (operation.Key.ToUpperInvariant(), path.Key)
                ),
            .. ConsoleRoutes.Pages.Select(page => ("GET", page.Path)),
            .. FormRoutes.All.SelectMany(form => new[] { ("GET", form.Path), ("POST", form.Path) }),
            ("POST", "/files"),
            ("GET", "/metrics"),
            ("GET", "/api/openapi.json"),
            ("DELETE", "/api/bills/1"),
            ("PUT", "/api/supplies"),
        ];
        using var stranger = new Visitor(Stack.Running.Address);
        using var viewer = await Visitor.As(Stack, "viewer");
        using var clerk = await Visitor.As(Stack, "operator");
        using var viewersKey = new Client(Stack.Running.Address, await NewKey("viewer"));
        using var clerksKey = new Client(Stack.Running.Address, await NewKey("operator"));

        Assert.True(routes.Count > 400, $"Only {routes.Count} routes were found.");
        foreach (
            var (method, template) in routes.Where(route => route.Path is not ("/health" or "/sign-in" or "/setup"))
        )
        {
            var (path, isApi) = (Regex.Replace(template, "{.*?}", "1"), Regex.IsMatch(template, "^/(api/|metrics)"));
            var asStranger = await stranger.Send(method, path);
            Assert.True(
                isApi
                    ? asStranger.Status == HttpStatusCode.Unauthorized
                    : asStranger.Location?.StartsWith("/sign-in", StringComparison.Ordinal) == true,
                $"{method} {path}"
            );
            foreach (
                var (key, session) in new[] { (viewersKey, viewer), (clerksKey, clerk) }.Take(
                    Array.IndexOf(Roles, LeastRole(method, path))
                )
            )
            {
                // A cookie never changes anything through the API.
                Assert.Equal(
                    (method, path, HttpStatusCode.Forbidden),
                    (method, path, (await key.Send(method, path)).Status)
                );
                Assert.Equal(
                    (method, path, isApi && method != "GET" ? HttpStatusCode.Unauthorized : HttpStatusCode.Forbidden),
                    (method, path, (await session.Send(method, path)).Status)
                );
            }
        }

        Assert.True((await viewersKey.Get("bills")).Accepted && (await clerksKey.Post("runs/preview", "{}")).Accepted);
        Assert.Equal(HttpStatusCode.Unauthorized, (await clerk.Send("POST", "/api/runs/preview")).Status);
        Assert.DoesNotContain("/actions/run", (await viewer.Get("/runs")).Html);

        static string LeastRole(string method, string path) =>
            Regex.IsMatch(
                path,
                "^/(api/(users|keys|audit|verification|failed-messages/)|access|audit|actions/(.*-user|.*-key|retry|discard)$)"
            )
                ? "administrator"
            : Regex.IsMatch($"{method} {path}", "^POST /api/company| /actions/company-") ? "administrator"
            : path is "/actions/password" or "/actions/sign-out" ? "viewer"
            : method != "GET" || path.StartsWith("/actions/", StringComparison.Ordinal) ? "operator"
            : "viewer";
    }

    [Fact]
    public async Task Wrong_passwords_lock_a_user_out_until_a_new_one_is_set_and_no_password_is_stored()
    {
        var name = await Visitor.NewUser(Api, "viewer");
        using var visitor = new Visitor(Stack.Running.Address);
        await using var database = new Database(Stack.Running);

        for (var attempt = 0; attempt < 5; attempt++)
        {
            Assert.Equal(HttpStatusCode.UnprocessableEntity, (await visitor.SignIn(name, "a made-up guess")).Status);
        }

        Assert.Equal(
            (await visitor.SignIn("a made-up guess", "x")).Text,
            (await visitor.SignIn(name, Visitor.Password)).Text
        );
        (await Api.Post($"users/{name}", new { Password = "a made-up second one" })).OrThrow();
        Assert.Equal(
            "/",
            (
                await visitor.Submit(
                    "/sign-in?back=//example.com",
                    ("name", name),
                    ("password", "a made-up second one")
                )
            ).Location
        );
        Assert.Equal(
            0L,
            await database.Run(
                "select count(*) from (select data from gateway.mt_doc_user union all select data from gateway.mt_doc_audit) as kept where data::text like '%a made-up %'"
            )
        );
        Assert.Equal(7, await Api.ListAll($"audit?who={name}").CountAsync(Cancel));
    }

    [Fact]
    public async Task A_session_ends_with_signing_out_a_new_password_or_a_disabled_user_and_a_key_with_its_revocation()
    {
        using var administrator = await Visitor.As(Stack, "administrator");
        foreach (
            var end in new Func<Visitor, Task>[]
            {
                user => user.Do("sign-out", null),
                user =>
                    user.Do(
                        "password",
                        null,
                        ("current", Visitor.Password),
                        ("password", "a made-up new one"),
                        ("again", "a made-up new one")
                    ),
                user => administrator.Do("change-user", user.Name, ("role", "viewer"), ("disabled", "true")),
            }
        )
        {
            using var user = await Visitor.As(Stack, "viewer");
            using var copy = new Visitor(Stack.Running.Address);
            copy.Cookies.Add(user.Cookies.GetAllCookies());
            Assert.Equal(HttpStatusCode.OK, (await copy.Get("/api/runs")).Status);
            await end(user);
            Assert.Equal(HttpStatusCode.Unauthorized, (await copy.Get("/api/runs")).Status);
        }

        var shown = await administrator.Submit("/actions/add-key", ("name", "short-lived"), ("role", "viewer"));
        using var program = new Client(
            Stack.Running.Address,
            Regex.Match(shown.Html, "id=\"new-key\">(.*?)<").Groups[1].Value
        );
        Assert.True((await program.Get("runs")).Accepted);
        await administrator.Do("revoke-key", "short-lived");
        Assert.Equal(HttpStatusCode.Unauthorized, (await program.Get("runs")).Status);
        Assert.Contains("Revoke the key", (await administrator.Get($"/audit?who={administrator.Name}")).Text);
    }

    [Fact]
    public async Task A_form_from_another_site_does_nothing_and_every_answer_has_its_security_headers()
    {
        using var administrator = await Visitor.As(Stack, "administrator");

        var forged = await administrator.Send(
            "POST",
            "/actions/add-key",
            new FormUrlEncodedContent([new("name", "forged"), new("role", "viewer")])
        );
        var upload = await administrator.Send(
            "POST",
            "/files",
            new MultipartFormDataContent { { new StringContent("x"), "file", "forged.csv" } }
        );
        var huge = await administrator.Submit("/actions/trial", ("yaml", new string('x', 300_000)));

        Assert.Equal(
            [HttpStatusCode.BadRequest, HttpStatusCode.BadRequest, HttpStatusCode.RequestEntityTooLarge],
            [forged.Status, upload.Status, huge.Status]
        );
        Assert.DoesNotContain("forged", (await Api.Get("keys")).ToJsonString() + await Api.Get("files?newest=true"));
        Assert.True(administrator.Cookies.GetAllCookies().All(cookie => cookie.HttpOnly));
        await Assert.AllAsync(["/", "/nowhere", "/api/bills", "/api/bills?limit=0"], async path =>
        {
            using var response = await administrator.Http.GetAsync(path, Cancel);
            Assert.StartsWith("default-src 'none'", response.Headers.GetValues("Content-Security-Policy").Single());
            Assert.True(response.Headers.CacheControl!.NoStore && response.Headers.Contains("X-Content-Type-Options"));
        });
    }

    private async Task<string> NewKey(string role) =>
        (await Api.Post("keys", new { Name = $"{role}-key", role })).OrThrow().Text("key");
}
