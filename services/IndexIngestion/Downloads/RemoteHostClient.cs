using System.Net;
using Billing.Inputs;
using Polly;
using Polly.CircuitBreaker;
using Polly.Retry;
using Polly.Timeout;

namespace Billing.IndexIngestion.Downloads;

/// <summary>
/// Calls to one outside host, each with a time-out, retries and a size limit, behind one circuit breaker.
/// </summary>
internal sealed class RemoteHostClient(string address, DownloadSettings settings, TimeProvider time) : IDisposable
{
    /// <summary>Two rounds' worth, with the default retries.</summary>
    public const int FailuresThatBreak = 8;

    private const double ShareOfFailuresThatBreaks = 0.8;
    private const int HoursOfFailuresCounted = 6;

    private readonly HttpClient _http = CreateHttpClient(address);
    private readonly ResiliencePipeline _pipeline = BuildPipeline(settings, time);

    /// <param name="buildRequest">Makes a new one for each try.</param>
    /// <returns>Null for a 404.</returns>
    /// <exception cref="DownloadException">It failed for good, or for too long.</exception>
    public async Task<byte[]?> Send(Func<HttpRequestMessage> buildRequest, CancellationToken stop)
    {
        try
        {
            return await _pipeline.ExecuteAsync(timeLimit => SendOnce(buildRequest, timeLimit), stop);
        }
        catch (Exception e) when (e is HttpRequestException or ExecutionRejectedException)
        {
            throw new DownloadException(Describe(e));
        }
    }

    public void Dispose() => _http.Dispose();

    private async ValueTask<byte[]?> SendOnce(Func<HttpRequestMessage> buildRequest, CancellationToken timeLimit)
    {
        using var request = buildRequest();
        using var response = await _http.SendAsync(request, timeLimit);
        if (response.StatusCode == HttpStatusCode.NotFound)
        {
            return null;
        }

        response.EnsureSuccessStatusCode();
        return await response.Content.ReadAsByteArrayAsync(timeLimit);
    }

    private static HttpClient CreateHttpClient(string address)
    {
        var root = new Uri($"{address.TrimEnd('/')}/");
        var handler = new SocketsHttpHandler
        {
            // A redirect could take the password to a host that the operator never named.
            AllowAutoRedirect = false,
            UseProxy = !root.IsLoopback,
            ActivityHeadersPropagator = null,
        };
        return new HttpClient(handler)
        {
            BaseAddress = root,
            Timeout = Timeout.InfiniteTimeSpan,
            MaxResponseContentBufferSize = Limits.FileBytes,
            DefaultRequestHeaders = { UserAgent = { new("Billing", "1") } },
        };
    }

    private static ResiliencePipeline BuildPipeline(DownloadSettings settings, TimeProvider time)
    {
        var transientFailures = new PredicateBuilder()
            .Handle<TimeoutRejectedException>()
            .Handle<HttpRequestException>(IsTransient);
        var retry = new RetryStrategyOptions
        {
            ShouldHandle = transientFailures,
            MaxRetryAttempts = settings.Retries,
            Delay = TimeSpan.FromSeconds(settings.RetrySeconds),
            BackoffType = DelayBackoffType.Exponential,
            UseJitter = true,
        };
        var breaker = new CircuitBreakerStrategyOptions
        {
            ShouldHandle = transientFailures,
            MinimumThroughput = FailuresThatBreak,
            FailureRatio = ShareOfFailuresThatBreaks,
            SamplingDuration = TimeSpan.FromHours(HoursOfFailuresCounted),
            BreakDuration = TimeSpan.FromMinutes(settings.BreakMinutes),
        };
        return new ResiliencePipelineBuilder { TimeProvider = time }
            .AddRetry(retry)
            .AddCircuitBreaker(breaker)
            .AddTimeout(TimeSpan.FromSeconds(settings.TimeoutSeconds))
            .Build();
    }

    private static bool IsTransient(HttpRequestException failure) =>
        failure switch
        {
            { HttpRequestError: HttpRequestError.ConfigurationLimitExceeded } => false,
            { StatusCode: null } => true,
            { StatusCode: HttpStatusCode.RequestTimeout or HttpStatusCode.TooManyRequests } => true,
            { StatusCode: >= HttpStatusCode.InternalServerError } => true,
            _ => false,
        };

    private static string Describe(Exception failure) =>
        failure switch
        {
            HttpRequestException { StatusCode: { } status } => $"the host answered {(int)status}",
            HttpRequestException { HttpRequestError: HttpRequestError.ConfigurationLimitExceeded } =>
                $"the answer is larger than {Limits.FileBytes / 1024 / 1024} MB",
            HttpRequestException request => $"the connection failed ({request.HttpRequestError})",
            BrokenCircuitException => "the host keeps failing, so it is left alone for a while",
            _ => "the host did not answer in time",
        };
}
