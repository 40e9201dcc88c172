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

    private const int FirstPollMilliseconds = 10;
    private const int LongestPollMilliseconds = 250;

    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(5);
    private static readonly TimeSpan RetryDelay = TimeSpan.FromMilliseconds(500);
    private static readonly TimeSpan ProgressInterval = TimeSpan.FromSeconds(5);

    private static readonly ResiliencePipeline Retries = new ResiliencePipelineBuilder()
        .AddRetry(
            new RetryStrategyOptions
            {
                ShouldHandle = new PredicateBuilder().Handle<HttpRequestException>(),
                MaxRetryAttempts = (int)(Patience / RetryDelay),
                Delay = RetryDelay,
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

    public async Task<JsonNode> Get(string path) => (await Send(new Request(HttpMethod.Get, path), ReadJson)).OrThrow();

    /// <param name="revision">The supply's, for a change that replaces an earlier one.</param>
    /// <param name="key">The Idempotency-Key. Left out, it is a new one.</param>
    public Task<ApiAnswer> Post(string path, object body, string? revision = null, string? key = null)
    {
        var request = new Request(
            HttpMethod.Post,
            path,
            () => JsonContent.Create(body, options: BillingJson.Options),
            revision,
            key
        );
        return Send(request, ReadJson);
    }

    /// <returns>The name that it was saved under, which is the one that the system gives it.</returns>
    public async Task<string> Download(string path, string folder)
    {
        var answer = await Send(new Request(HttpMethod.Get, path), SaveOrReadRefusal);
        return answer.OrThrow().GetText("name");

        async Task<JsonNode> SaveOrReadRefusal(HttpResponseMessage response) =>
            response.IsSuccessStatusCode
                ? new JsonObject { ["name"] = await Save(response.Content, folder) }
                : await ReadJson(response);
    }

    public Task<ApiAnswer> Upload(string name, Func<Stream> open)
    {
        var path = $"files?name={Uri.EscapeDataString(name)}";
        return Send(new Request(HttpMethod.Post, path, () => new StreamContent(open())), ReadJson);
    }

    public Task<ApiAnswer> UploadFile(string path) => Upload(Path.GetFileName(path), () => File.OpenRead(path));

    /// <summary>Every item of a list, page after page.</summary>
    public async IAsyncEnumerable<JsonNode> ListAll(string path, int pageSize = 1000)
    {
        var separator = path.Contains('?') ? '&' : '?';
        var after = "";
        while (after is not null)
        {
            var page = await Get($"{path}{separator}limit={pageSize}&after={Uri.EscapeDataString(after)}");
            foreach (var item in page.GetItems("items"))
            {
                yield return item;
            }

            after = page["next"]?.ToString();
        }
    }

    /// <summary>Waits until every message so far, and all that it led to, has been handled.</summary>
    public async Task Settle()
    {
        var status = await PollUntil(
            "status",
            isDone: status => status.GetFlag("at_rest"),
            readProgress: status => Task.FromResult(status.GetText("handled"))
        );
        if (status.GetItems("backlogs").Find(backlog => backlog.GetLong("parked") > 0) is { } parked)
        {
            throw new CommandException(
                $"{parked["to"]} failed on a message {parked["message"]}, so the bills cannot be trusted"
            );
        }
    }

    /// <summary>Starts a bill run, and waits for its end.</summary>
    public async Task<JsonNode> RunBilling(string scope)
    {
        var started = (await Post("runs", new { scope })).OrThrow();
        return await PollUntil($"runs/{started["id"]}", run => run.GetText("state") == "finished", ReadProgress);

        // While a run waits for estimates, only the messages move.
        async Task<string> ReadProgress(JsonNode run)
        {
            var status = await Get("status");
            return $"{run.ToJsonString()} {status["handled"]}";
        }
    }

    public void Dispose() => _http.Dispose();

    private static bool IsOutage(HttpStatusCode status) =>
        status is HttpStatusCode.BadGateway or HttpStatusCode.ServiceUnavailable or HttpStatusCode.GatewayTimeout;

    /// <summary>Polls for as long as the progress keeps changing. That is looked at every few seconds.</summary>
    private async Task<JsonNode> PollUntil(
        string path,
        Func<JsonNode, bool> isDone,
        Func<JsonNode, Task<string>> readProgress
    )
    {
        var lastProgress = "";
        var lastChange = Stopwatch.GetTimestamp();
        var lastLook = lastChange;
        var pause = FirstPollMilliseconds;
        while (true)
        {
            var state = await Get(path);
            if (isDone(state))
            {
                return state;
            }

            if (Stopwatch.GetElapsedTime(lastLook) > ProgressInterval)
            {
                var progress = await readProgress(state);
                lastLook = Stopwatch.GetTimestamp();
                if (progress != lastProgress)
                {
                    lastProgress = progress;
                    lastChange = lastLook;
                }
            }

            if (Stopwatch.GetElapsedTime(lastChange) > Patience)
            {
                throw new CommandException(
                    $"nothing has moved for {Patience.TotalMinutes} minutes at /api/{path}: {state.ToJsonString()}"
                );
            }

            await Task.Delay(pause, stop);
            pause = Math.Min(LongestPollMilliseconds, pause * 3 / 2);
        }
    }

    private async Task<ApiAnswer> Send(Request request, Func<HttpResponseMessage, Task<JsonNode>> readBody)
    {
        var idempotencyKey = request.IdempotencyKey ?? Guid.NewGuid().ToString();
        var faults = 0;
        try
        {
            return await Retries.ExecuteAsync(SendOnce, stop);
        }
        catch (HttpRequestException error)
        {
            throw new CommandException($"gave up on /api/{request.Path}: {error.Message}");
        }

        async ValueTask<ApiAnswer> SendOnce(CancellationToken cancel)
        {
            // The whole body is read here, so one that is cut short is asked for again.
            using var message = request.ToMessage(idempotencyKey);
            using var response = await _http.SendAsync(message, cancel);
            var isFault = response.StatusCode == HttpStatusCode.InternalServerError;
            if (isFault)
            {
                faults++;
            }

            if (IsOutage(response.StatusCode) || (isFault && faults < MostFaults))
            {
                throw new HttpRequestException("a service is not answering");
            }

            return new ApiAnswer(response.StatusCode, await readBody(response));
        }
    }

    private async Task<JsonNode> ReadJson(HttpResponseMessage response) =>
        await response.Content.ReadFromJsonAsync<JsonNode>(stop)
        ?? throw new InvalidOperationException("The answer is null.");

    /// <returns>The file's name.</returns>
    private async Task<string> Save(HttpContent content, string folder)
    {
        var name = Path.GetFileName(content.Headers.ContentDisposition?.FileNameStar)
            ?? throw new InvalidOperationException("The download has no name.");
        var path = Path.Combine(Directory.CreateDirectory(folder).FullName, name);
        await File.WriteAllBytesAsync(path, await content.ReadAsByteArrayAsync(stop), stop);
        return name;
    }

    /// <summary>What it takes to make the same request again, since a message can be sent only once.</summary>
    private sealed record Request(
        HttpMethod Method,
        string Path,
        Func<HttpContent>? CreateContent = null,
        string? Revision = null,
        string? IdempotencyKey = null
    )
    {
        public HttpRequestMessage ToMessage(string idempotencyKey)
        {
            var message = new HttpRequestMessage(Method, Path) { Content = CreateContent?.Invoke() };
            message.Headers.Add("Idempotency-Key", idempotencyKey);
            if (Revision is not null)
            {
                message.Headers.IfMatch.ParseAdd($"\"{Revision}\"");
            }

            return message;
        }
    }
}
