using System.Collections.Concurrent;
using Billing.Stack;
using PuppeteerSharp;

namespace Billing.IntegrationTests.Support;

/// <summary>
/// Real Chromium, used as a person would. It notes every script error, breach of the content policy and request to
/// another host.
/// </summary>
internal sealed class Chromium(IBrowser browser, IPage page, Uri site, ScratchFolder downloads) : IAsyncDisposable
{
    private readonly ConcurrentQueue<string> _faults = new();

    public IPage Page => page;

    public IEnumerable<string> Faults => _faults;

    public static async Task<Chromium> Open(Uri site, string language)
    {
        var program = (Environment.GetEnvironmentVariable("PATH") ?? "")
            .Split(':')
            .SelectMany(_ => new[] { "chromium", "chromium-browser" }, Path.Combine)
            .FirstOrDefault(File.Exists);
        Assert.True(program is not null, "These tests need chromium on PATH.");

        // Chromium's sandbox cannot start as root.
        string[] flags =
        [
            "--disable-gpu",
            "--disable-quic",
            "--disable-component-update",
            "--host-resolver-rules=\"MAP * ~NOTFOUND, EXCLUDE 127.0.0.1\"",
            $"--accept-lang={language}",
            .. Environment.IsPrivilegedProcess ? ["--no-sandbox"] : Array.Empty<string>(),
        ];
        var limit = (int)Patience.TotalMilliseconds / 3;
        var browser = await Puppeteer.LaunchAsync(
            new LaunchOptions
            {
                ExecutablePath = program,
                Args = flags,
                Timeout = limit,
                DefaultViewport = new ViewPortOptions { Width = 1280, Height = 800 },
            }
        );
        var (page, downloads) = (await browser.NewPageAsync(), new ScratchFolder());
        (page.DefaultTimeout, page.DefaultNavigationTimeout) = (limit, limit);
        await page.Client.SendAsync(
            "Page.setDownloadBehavior",
            new { behavior = "allow", downloadPath = downloads.Path }
        );
        var chromium = new Chromium(browser, page, site, downloads);
        page.PageError += (_, error) => chromium._faults.Enqueue(error.Message);
        page.Console += (_, said) =>
            chromium.Note(said.Message.Text.Contains("Content Security Policy"), said.Message.Text);
        page.Request += (_, sent) =>
            chromium.Note(
                !sent.Request.Url.StartsWith(site.ToString(), StringComparison.Ordinal)
                    && !sent.Request.Url.StartsWith("data:", StringComparison.Ordinal),
                sent.Request.Url
            );
        return chromium;
    }

    public async Task<HttpStatusCode> Go(string path) =>
        (await page.GoToAsync(new Uri(site, path).ToString()))?.Status ?? HttpStatusCode.OK;

    /// <summary>By keyboard alone: the name has the focus.</summary>
    public async Task SignIn(string name, string password)
    {
        await page.WaitForSelectorAsync("#field-name:focus");
        await page.Keyboard.TypeAsync(name);
        await page.Keyboard.PressAsync("Tab");
        await page.Keyboard.TypeAsync(password);
        await Enter();
    }

    public Task Enter() => Task.WhenAll(page.WaitForNavigationAsync(), page.Keyboard.PressAsync("Enter"));

    /// <summary>Clicks the first link or button that has this text, and waits for the page that it leads to.</summary>
    /// <param name="near">Some text of the table row that it is in.</param>
    public async Task Follow(string text, string near = "") =>
        await Task.WhenAll(page.WaitForNavigationAsync(), Click(text, near));

    public async Task Click(string text, string near = "")
    {
        var found = await page.EvaluateFunctionHandleAsync(
            "(text, near) => [...document.querySelectorAll('a, button')].find(each => each.textContent.trim() === text && (!near || each.closest('tr')?.textContent.includes(near)))",
            text,
            near
        );
        Assert.True(found is IElementHandle, $"There is no '{text}' on {page.Url}: {await Text()}");
        await ((IElementHandle)found).ClickAsync();
    }

    public async Task Fill(params (string Name, string Value)[] fields)
    {
        foreach (var (name, value) in fields)
        {
            await page.EvaluateFunctionAsync(
                "(name, value) => { document.querySelector(`main [name='${name}']`).value = value; }",
                name,
                value
            );
        }
    }

    /// <summary>With its no-break spaces as plain ones.</summary>
    public async Task<string> Text(string selector = "main") =>
        (
            await page.EvaluateFunctionAsync<string>(
                "selector => [...document.querySelectorAll(selector)].map(each => each.value ?? each.innerText).join('\\n')",
                selector
            )
        ).Replace('\u00a0', ' ');

    public Task<string[]> Links() =>
        page.EvaluateExpressionAsync<string[]>(
            "[...document.querySelectorAll('nav a, main a[href]')].map(each => each.getAttribute('href'))"
        );

    public async Task<byte[]> Downloaded(string name)
    {
        await Until(() => File.Exists(Path.Combine(downloads.Path, name)));
        return await File.ReadAllBytesAsync(Path.Combine(downloads.Path, name), Cancel);
    }

    public async ValueTask DisposeAsync()
    {
        using (downloads)
        {
            await browser.DisposeAsync();
        }
    }

    private void Note(bool isFault, string text)
    {
        if (isFault)
        {
            _faults.Enqueue(text);
        }
    }
}
