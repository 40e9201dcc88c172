using System.Text.RegularExpressions;
using Billing.Cli.Replaying;

namespace Billing.IntegrationTests.Support;

/// <summary>
/// Follows the console's links in Chromium to each kind of page, and checks it. With CONSOLE_SHOTS set to a folder, it
/// also leaves a picture of each there.
/// </summary>
internal static partial class Tour
{
    private const string Unlabelled =
        "[...document.querySelectorAll('input:not([type=hidden]), select, textarea')].filter(each => !each.labels.length && !each.ariaLabel).length";

    /// <returns>The text of each kind of page.</returns>
    public static async Task<Dictionary<string, string>> Of(ScratchStack stack, string language, params string[] starts)
    {
        await using var browser = await Chromium.Open(stack.Running.Address, language);
        await SetUp(browser, stack.Running.ApiKey);
        var (waiting, seen) = (new Queue<string>(starts), new Dictionary<string, string>());
        while (waiting.TryDequeue(out var path))
        {
            var kind = starts.Contains(path) ? path : KindOf(path);
            if (!seen.ContainsKey(kind))
            {
                Assert.Equal((path, HttpStatusCode.OK), (path, await browser.Go(path)));
                Assert.Equal(
                    (path, "", 0),
                    (path, await browser.Text(".outage"), await browser.Page.EvaluateExpressionAsync<int>(Unlabelled))
                );
                seen[kind] = await browser.Text();
                await Picture(browser, kind);
                (await browser.Links())
                    .Where(link => !link.StartsWith("/api/", StringComparison.Ordinal))
                    .ToList()
                    .ForEach(link => waiting.Enqueue(link.Split('#')[0]));
            }
        }

        Assert.Empty(browser.Faults);
        return seen;
    }

    /// <summary>The system has no user yet, and only its own key makes the first.</summary>
    private static async Task SetUp(Chromium browser, string key)
    {
        await browser.Go("/");
        foreach (var given in new[] { "not-the-key", key })
        {
            Assert.EndsWith("/setup", browser.Page.Url);
            await Picture(browser, "/setup");
            await browser.Fill(
                ("key", given),
                ("name", "ufficio"),
                ("password", Visitor.Password),
                ("again", Visitor.Password)
            );
            await browser.Page.FocusAsync("#field-again");
            await browser.Enter();
        }

        await browser.Go("/setup");
        Assert.EndsWith("/sign-in", browser.Page.Url);
        await Picture(browser, "/sign-in");
    }

    /// <summary>Without its ids, and without its parameters unless they make another page.</summary>
    private static string KindOf(string path) =>
        Id().Replace(path.Split('?')[0], "/*")
        + (
            path.Contains("?line=") ? "?line"
            : path.Contains("?component=") ? "?component"
            : ""
        );

    private static Task Picture(Chromium browser, string kind) =>
        Environment.GetEnvironmentVariable("CONSOLE_SHOTS") is { Length: > 0 } folder
            ? browser.Page.ScreenshotAsync(
                Path.Combine(
                    Directory.CreateDirectory(folder).FullName,
                    $"page{Regex.Replace(kind, "[^A-Za-z0-9]", "-")}.png"
                ),
                new() { FullPage = true }
            )
            : Task.CompletedTask;

    [GeneratedRegex("/[^/]*[0-9][^/]*|(?<=offers)/.*")]
    private static partial Regex Id();
}
