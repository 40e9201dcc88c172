using System.Text.RegularExpressions;
using Billing.Cli.Replaying;

namespace Billing.IntegrationTests.Support;

/// <summary>Follows the console's links in Chromium to each kind of page, and checks it. With CONSOLE_SHOTS set to a folder, it also leaves a picture of each there.</summary>
internal static partial class Tour
{
    private const string Unlabelled = "[...document.querySelectorAll('input:not([type=hidden]), select, textarea')].filter(each => !each.labels.length && !each.ariaLabel).length";

    /// <returns>The text of each kind of page.</returns>
    public static async Task<Dictionary<string, string>> Of(ScratchStack stack, string language, params string[] starts)
    {
        await using var browser = await Chromium.Open(stack.Running.Address, language);
        var name = await Visitor.NewUser(stack.Api, "administrator");
        await browser.Go("/");
        await Picture(browser, "sign-in");
        await browser.SignIn(name, Visitor.Password);
        var (waiting, seen) = (new Queue<string>(starts), new Dictionary<string, string>());
        while (waiting.TryDequeue(out var path))
        {
            var kind = starts.Contains(path) ? path : KindOf(path);
            if (!seen.ContainsKey(kind))
            {
                Assert.Equal((path, HttpStatusCode.OK), (path, await browser.Go(path)));
                Assert.Equal((path, "", 0), (path, await browser.Text(".outage"), await browser.Page.EvaluateExpressionAsync<int>(Unlabelled)));
                seen[kind] = await browser.Text();
                await Picture(browser, kind);
                (await browser.Links()).Where(link => !link.StartsWith("/api/", StringComparison.Ordinal)).ToList().ForEach(link => waiting.Enqueue(link.Split('#')[0]));
            }
        }

        Assert.Empty(browser.Faults);
        return seen;
    }

    /// <summary>Without its ids, and without its parameters unless they make another page.</summary>
    private static string KindOf(string path) => Id().Replace(path.Split('?')[0], "/*") + (path.Contains("?line=") ? "?line" : path.Contains("?component=") ? "?component" : "");

    private static Task Picture(Chromium browser, string kind) => Environment.GetEnvironmentVariable("CONSOLE_SHOTS") is { Length: > 0 } folder
        ? browser.Page.ScreenshotAsync(Path.Combine(Directory.CreateDirectory(folder).FullName, $"page{Regex.Replace(kind, "[^A-Za-z0-9]", "-")}.png"), new() { FullPage = true })
        : Task.CompletedTask;

    [GeneratedRegex("/[^/]*[0-9][^/]*|(?<=offers)/.*")]
    private static partial Regex Id();
}
