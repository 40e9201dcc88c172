using System.Diagnostics;
using System.Net;
using System.Text.Json.Nodes;
using Billing.Platform.Api;
using Billing.Stack;
using Polly;
using Polly.Retry;

namespace Billing.Cli.Api;

/// <summary>
/// The public API, as any client sees it. Every request is safe to repeat, so one that meets a dead process is sent
/// again.
/// </summary>
internal sealed class ApiClient(Uri address, string apiKey, CancellationToken stop) : IDisposable
{
    /// <summary>A server that dies at an odd moment may cause a 500. One that comes this often is a fault.</summary>
    private const int MostFaults = 4;

    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(5);

    private static readonly ResiliencePipeline Insistently = new ResiliencePipelineBuilder()
        .AddRetry(
            new RetryStrategyOptions
            {
                ShouldHandle = new PredicateBuilder().Handle<HttpRequestException>(),
                MaxRetryAttempts = (int)Patience.TotalSeconds * 2,
                Delay = TimeSpan.FromMilliseconds(500),
            }
        )
        .Build();

    private readonly HttpClient _http = new(new SocketsHttpHandler { UseProxy = false })
    {
        BaseAddress = new Uri(address, "api/"),
        Timeout = Timeout.InfiniteTimeSpan,
        DefaultRequestHeaders = { { ApiKeys.Header, apiKey } },
    };

    public ApiClient(RunningStack stack, CancellationToken stop)
        : this(stack.Address, stack.ApiKey, stop) { }

    public async Task<JsonNode> Get(string path) => (await Send(HttpMethod.Get, path, () => null)).OrThrow();

    /// <param name="revision">The supply's, for a change that replaces an earlier one.</param>
    /// <param name="key">The Idempotency-Key. Left out, it is a new one.</param>
    public Task<ApiAnswer> Post(string path, object body, string? revision = null, string? key = null) =>
        Send(HttpMethod.Post, path, () => JsonContent.Create(body, options: BillingJson.Options), revision, key);

    /// <returns>The name that it was saved under, which is the one that the system gives it.</returns>
    public async Task<string> Download(string path, string folder)
    {
        var name = "";
        (
            await Send(
                HttpMethod.Get,
                path,
                () => null,
                save: async content =>
                {
                    name = Path.GetFileName(content.Headers.ContentDisposition!.FileNameStar!);
                    await File.WriteAllBytesAsync(
                        Path.Combine(Directory.CreateDirectory(folder).FullName, name),
                        await content.ReadAsByteArrayAsync(stop),
                        stop
                    );
                }
            )
        ).OrThrow();
        return name;
    }

    public Task<ApiAnswer> Upload(string name, Func<Stream> open) =>
        Send(HttpMethod.Post, $"files?name={Uri.EscapeDataString(name)}", () => new StreamContent(open()));

    /// <summary>Every item of a list, page after page.</summary>
    public async IAsyncEnumerable<JsonNode> ListAll(string path, int pageSize = 1000)
    {
        for (var after = ""; after is not null; )
        {
            var page = await Get(
                $"{path}{(path.Contains('?') ? '&' : '?')}limit={pageSize}&after={Uri.EscapeDataString(after)}"
            );
            foreach (var item in page["items"]!.AsArray())
            {
                yield return item!;
            }

            after = page["next"]?.ToString();
        }
    }

    /// <summary>Waits until every message so far, and all that it led to, has been handled.</summary>
    public async Task Settle()
    {
        var status = await Until(
            "status",
            status => (bool)status["at_rest"]!,
            status => Task.FromResult(status["handled"]!.ToString())
        );
        if (status["backlogs"]!.AsArray().FirstOrDefault(backlog => (long)backlog!["parked"]! > 0) is { } parked)
        {
            throw new CommandException(
                $"{parked["to"]} failed on a message {parked["message"]}, so the bills cannot be trusted"
            );
        }
    }

    /// <summary>
    /// Starts a bill run, and waits for its end. While it waits for estimates, only the messages move.
    /// </summary>
    public async Task<JsonNode> RunBilling(string scope) =>
        await Until(
            $"runs/{(await Post("runs", new { scope })).OrThrow()["id"]}",
            run => run["state"]!.ToString() == "finished",
            async run => $"{run.ToJsonString()} {(await Get("status"))["handled"]}"
        );

    public void Dispose() => _http.Dispose();

    /// <summary>
    /// Polls for as long as <paramref name="progress"/> keeps changing. That is looked at every few seconds.
    /// </summary>
    private async Task<JsonNode> Until(string path, Func<JsonNode, bool> done, Func<JsonNode, Task<string>> progress)
    {
        var (seen, since, looked) = ("", Stopwatch.GetTimestamp(), Stopwatch.GetTimestamp());
        for (var pause = 10; ; pause = Math.Min(250, pause * 3 / 2))
        {
            var now = await Get(path);
            if (done(now))
            {
                return now;
            }

            if (Stopwatch.GetElapsedTime(looked).TotalSeconds > 5)
            {
                (var mark, looked) = (await progress(now), Stopwatch.GetTimestamp());
                (seen, since) = (mark, mark == seen ? since : looked);
            }

            if (Stopwatch.GetElapsedTime(since) > Patience)
            {
                throw new CommandException(
                    $"nothing has moved for {Patience.TotalMinutes} minutes at /api/{path}: {now.ToJsonString()}"
                );
            }

            await Task.Delay(pause, stop);
        }
    }

    private async Task<ApiAnswer> Send(
        HttpMethod method,
        string path,
        Func<HttpContent?> content,
        string? revision = null,
        string? key = null,
        Func<HttpContent, Task>? save = null
    )
    {
        var (once, faults) = (key ?? Guid.NewGuid().ToString(), 0);
        try
        {
            return await Insistently.ExecuteAsync(
                async cancel =>
                {
                    using var request = new HttpRequestMessage(method, path)
                    {
                        Content = content(),
                        Headers = { { "Idempotency-Key", once } },
                    };
                    if (revision is not null)
                    {
                        request.Headers.IfMatch.ParseAdd($"\"{revision}\"");
                    }

                    // The whole body is read here, so one that is cut short is asked for again.
                    using var response = await _http.SendAsync(request, cancel);
                    if (save is not null && response.IsSuccessStatusCode)
                    {
                        await save(response.Content);
                        return new ApiAnswer(response.StatusCode, new JsonObject());
                    }

                    return
                        response.StatusCode
                            is HttpStatusCode.BadGateway
                                or HttpStatusCode.ServiceUnavailable
                                or HttpStatusCode.GatewayTimeout
                        || (response.StatusCode == HttpStatusCode.InternalServerError && ++faults < MostFaults)
                        ? throw new HttpRequestException("a service is not answering")
                        : new ApiAnswer(
                            response.StatusCode,
                            (await response.Content.ReadFromJsonAsync<JsonNode>(cancel))!
                        );
                },
                stop
            );
        }
        catch (HttpRequestException e)
        {
            throw new CommandException($"gave up on /api/{path}: {e.Message}");
        }
    }
}
