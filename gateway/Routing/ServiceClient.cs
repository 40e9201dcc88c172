using System.Text.Json.Nodes;
using Billing.Platform.Api;
using Billing.Platform.Hosting;
using Billing.Platform.Messaging;
using Polly;
using Polly.Retry;

namespace Billing.Gateway.Routing;

/// <summary>The gateway's own calls to the services. Every one of them is safe to repeat.</summary>
internal sealed class ServiceClient : IDisposable
{
    private static readonly ResiliencePipeline Retries = new ResiliencePipelineBuilder()
        .AddRetry(
            new RetryStrategyOptions
            {
                ShouldHandle = new PredicateBuilder().Handle<HttpRequestException>(),
                MaxRetryAttempts = 2,
                Delay = TimeSpan.FromMilliseconds(100),
            }
        )
        .Build();

    // An import may take minutes. A look-up that takes this long has met a service that hangs.
    private static readonly ResiliencePipeline RetriesWithTimeout = new ResiliencePipelineBuilder()
        .AddTimeout(TimeSpan.FromSeconds(20))
        .AddPipeline(Retries)
        .Build();

    private readonly HttpClient _health = new(new SocketsHttpHandler { UseProxy = false });
    private readonly Dictionary<Service, HttpClient> _http;
    private readonly Dictionary<Service, IReadOnlyList<Uri>> _addresses;

    public ServiceClient(IConfiguration configuration)
    {
        _addresses = Enum.GetValues<Service>()
            .ToDictionary(service => service, service => ServiceCopyBalancer.ReadAddresses(service, configuration));
        _http = _addresses.ToDictionary(
            copies => copies.Key,
            copies => new HttpClient(new ServiceCopyBalancer(copies.Value, new SocketsHttpHandler { UseProxy = false }))
            {
                BaseAddress = copies.Value[0],
                Timeout = Timeout.InfiniteTimeSpan,
                DefaultRequestHeaders = { { ApiKeys.Header, configuration.Required("ServiceKey") } },
            }
        );
    }

    /// <summary>One healthy copy is enough.</summary>
    public async Task<bool> IsHealthy(Service service) =>
        await Task.WhenEach(_addresses[service].Select(IsHealthy)).AnyAsync(async (copy, _) => await copy);

    /// <returns>Null for a 404.</returns>
    public Task<T?> Get<T>(Service service, string path, CancellationToken cancel)
        where T : class =>
        Send(
            service,
            HttpMethod.Get,
            path,
            null,
            content => content.ReadFromJsonAsync<T>(BillingJson.Options, cancel),
            cancel
        );

    /// <returns>Null for a 404.</returns>
    public Task<byte[]?> GetBytes(Service service, string path, CancellationToken cancel) =>
        Send<byte[]>(
            service,
            HttpMethod.Get,
            path,
            null,
            async content => await content.ReadAsByteArrayAsync(cancel),
            cancel
        );

    /// <summary>For a path that the service always has.</summary>
    public async Task<T> GetRequired<T>(Service service, string path, CancellationToken cancel)
        where T : class => await Get<T>(service, path, cancel) ?? throw MissingRoute(service);

    /// <inheritdoc cref="GetRequired"/>
    public async Task<T> Post<T>(Service service, string path, byte[] body, CancellationToken cancel)
        where T : class => await PostOrNull<T>(service, path, body, cancel) ?? throw MissingRoute(service);

    /// <returns>Null for a 404.</returns>
    public Task<T?> PostOrNull<T>(Service service, string path, byte[] body, CancellationToken cancel)
        where T : class =>
        Send(
            service,
            HttpMethod.Post,
            path,
            body,
            content => content.ReadFromJsonAsync<T>(BillingJson.Options, cancel),
            cancel
        );

    /// <summary>
    /// Sends a request once, and gives the answer whatever its status. It is for a change that a person asked for.
    /// </summary>
    public Task<HttpResponseMessage> Forward(Service service, HttpRequestMessage request, CancellationToken cancel) =>
        NameServiceIfDown(service, () => _http[service].SendAsync(request, cancel));

    /// <returns>Null if the answer is not JSON.</returns>
    public static async Task<JsonNode?> ReadJson(HttpContent content)
    {
        var isJson = content.Headers.ContentType?.MediaType?.EndsWith("json", StringComparison.Ordinal) == true;
        return isJson ? await content.ReadFromJsonAsync<JsonNode>() : null;
    }

    public void Dispose()
    {
        foreach (var http in _http.Values)
        {
            http.Dispose();
        }

        _health.Dispose();
    }

    private static InvalidOperationException MissingRoute(Service service) =>
        new($"{service.Word()} answered 404 on a route that it should have.");

    private static async Task<T> NameServiceIfDown<T>(Service service, Func<Task<T>> call)
    {
        try
        {
            return await call();
        }
        catch (Exception e) when (e is HttpRequestException or Polly.Timeout.TimeoutRejectedException)
        {
            throw new ServiceDownException(service, e);
        }
    }

    private async Task<bool> IsHealthy(Uri copy)
    {
        try
        {
            using var limit = new CancellationTokenSource(TimeSpan.FromSeconds(5));
            using var response = await _health.GetAsync(new Uri(copy, "/health"), limit.Token);
            return await response.Content.ReadAsStringAsync(limit.Token) == "Healthy";
        }
        catch (Exception e) when (e is HttpRequestException or OperationCanceledException)
        {
            return false;
        }
    }

    private Task<T?> Send<T>(
        Service service,
        HttpMethod method,
        string path,
        byte[]? body,
        Func<HttpContent, Task<T?>> read,
        CancellationToken cancel
    )
        where T : class
    {
        var pipeline = method == HttpMethod.Get ? RetriesWithTimeout : Retries;
        return NameServiceIfDown(service, () => pipeline.ExecuteAsync(SendOnce, cancel).AsTask());

        async ValueTask<T?> SendOnce(CancellationToken token)
        {
            using var request = new HttpRequestMessage(method, new Uri(_addresses[service][0], path))
            {
                Content = body is null ? null : new ByteArrayContent(body),
            };
            using var response = await _http[service].SendAsync(request, token);
            var status = (int)response.StatusCode;
            if (status == StatusCodes.Status404NotFound)
            {
                return null;
            }

            if (status is >= 400 and < 500)
            {
                throw new BadHttpRequestException(
                    $"{service.Word()} cannot take the request as it is written.",
                    status
                );
            }

            return await read(response.EnsureSuccessStatusCode().Content);
        }
    }
}
