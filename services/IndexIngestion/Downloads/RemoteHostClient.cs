using System.Net;
using Billing.Inputs;
using Polly;
using Polly.CircuitBreaker;
using Polly.Retry;
using Polly.Timeout;

namespace Billing.IndexIngestion.Downloads;

/// <summary>
/// A download that failed. The message is for the log, so it never quotes the host, which might echo a credential.
/// </summary>
internal sealed class DownloadException(string message) : Exception(message);

/// <summary>
/// Calls to one outside host, each with a time-out, retries and a size limit, behind one circuit breaker.
/// </summary>
internal sealed class RemoteHostClient : IDisposable
{
    /// <summary>Two rounds' worth, with the default retries.</summary>
    public const int FailuresThatBreak = 8;

    private readonly HttpClient _http;
    private readonly ResiliencePipeline _guarded;

    public RemoteHostClient(string address, DownloadSettings settings, TimeProvider time)
    {
        // A redirect could take the password to a host that the operator never named.
        var root = new Uri($"{address.TrimEnd('/')}/");
        _http = new HttpClient(
            new SocketsHttpHandler
            {
                AllowAutoRedirect = false,
                UseProxy = !root.IsLoopback,
                ActivityHeadersPropagator = null,
            }
        )
        {
            BaseAddress = root,
            Timeout = Timeout.InfiniteTimeSpan,
            MaxResponseContentBufferSize = Limits.FileBytes,
            DefaultRequestHeaders = { UserAgent = { new("Billing", "1") } },
        };

        var passing = new PredicateBuilder().Handle<TimeoutRejectedException>().Handle<HttpRequestException>(MayPass);
        _guarded = new ResiliencePipelineBuilder { TimeProvider = time }
            .AddRetry(
                new RetryStrategyOptions
                {
                    ShouldHandle = passing,
                    MaxRetryAttempts = settings.Retries,
                    Delay = TimeSpan.FromSeconds(settings.RetrySeconds),
                    BackoffType = DelayBackoffType.Exponential,
                    UseJitter = true,
                }
            )
            .AddCircuitBreaker(
                new CircuitBreakerStrategyOptions
                {
                    ShouldHandle = passing,
                    MinimumThroughput = FailuresThatBreak,
                    FailureRatio = 0.8,
                    SamplingDuration = TimeSpan.FromHours(6),
                    BreakDuration = TimeSpan.FromMinutes(settings.BreakMinutes),
                }
            )
            .AddTimeout(TimeSpan.FromSeconds(settings.TimeoutSeconds))
            .Build();
    }

    /// <param name="request">Makes a new one for each try.</param>
    /// <returns>Null for a 404.</returns>
    /// <exception cref="DownloadException">It failed for good, or for too long.</exception>
    public async Task<byte[]?> Send(Func<HttpRequestMessage> request, CancellationToken stop)
    {
        try
        {
            return await _guarded.ExecuteAsync(
                async limit =>
                {
                    using var sent = request();
                    using var response = await _http.SendAsync(sent, limit);
                    return response.StatusCode == HttpStatusCode.NotFound
                        ? null
                        : await response.EnsureSuccessStatusCode().Content.ReadAsByteArrayAsync(limit);
                },
                stop
            );
        }
        catch (Exception e) when (e is HttpRequestException or ExecutionRejectedException)
        {
            throw new DownloadException(
                e switch
                {
                    HttpRequestException { StatusCode: { } status } => $"the host answered {(int)status}",
                    HttpRequestException { HttpRequestError: HttpRequestError.ConfigurationLimitExceeded } =>
                        $"the answer is larger than {Limits.FileBytes / 1024 / 1024} MB",
                    HttpRequestException failure => $"the connection failed ({failure.HttpRequestError})",
                    BrokenCircuitException => "the host keeps failing, so it is left alone for a while",
                    _ => "the host did not answer in time",
                }
            );
        }
    }

    public void Dispose() => _http.Dispose();

    private static bool MayPass(HttpRequestException failure) =>
        failure.HttpRequestError != HttpRequestError.ConfigurationLimitExceeded
        && failure.StatusCode
            is null
                or HttpStatusCode.RequestTimeout
                or HttpStatusCode.TooManyRequests
                or >= HttpStatusCode.InternalServerError;
}
