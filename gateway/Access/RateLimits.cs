using System.Threading.RateLimiting;
using Microsoft.AspNetCore.RateLimiting;

namespace Billing.Gateway.Access;

internal static class RateLimits
{
    /// <summary>The policy of the routes that check a password.</summary>
    public const string SignIn = "sign-in";

    private const int StrangersPerSecond = 100;
    private const int MostWaitingRequests = 100;
    private const int BurstSeconds = 10;

    /// <summary>
    /// A user or key that is too fast first waits, so a program that sends a few requests at a time is slowed and never
    /// refused.
    /// </summary>
    public static void Configure(RateLimiterOptions options, AccessSettings settings)
    {
        options.RejectionStatusCode = StatusCodes.Status429TooManyRequests;
        options.OnRejected = (rejected, _) =>
        {
            var seconds = rejected.Lease.TryGetMetadata(MetadataName.RetryAfter, out var wait) ? wait.TotalSeconds : 1;
            rejected.HttpContext.Response.Headers.RetryAfter = $"{Math.Ceiling(seconds)}";
            return default;
        };
        options.GlobalLimiter = PartitionedRateLimiter.Create<HttpContext, string>(http =>
            http.Caller() is { } caller
                ? Bucket(caller.Name, settings.RequestsPerSecond, waiting: MostWaitingRequests)
                : Bucket($"address {http.Connection.RemoteIpAddress}", StrangersPerSecond, waiting: 0)
        );
        options.AddPolicy(SignIn, http =>
            RateLimitPartition.GetFixedWindowLimiter(
                $"{http.Connection.RemoteIpAddress}",
                _ => new FixedWindowRateLimiterOptions
                {
                    PermitLimit = settings.SignInsPerMinute,
                    Window = TimeSpan.FromMinutes(1),
                }
            )
        );
    }

    private static RateLimitPartition<string> Bucket(string owner, int perSecond, int waiting) =>
        RateLimitPartition.GetTokenBucketLimiter(owner, _ => new TokenBucketRateLimiterOptions
        {
            TokenLimit = BurstSeconds * perSecond,
            TokensPerPeriod = perSecond,
            ReplenishmentPeriod = TimeSpan.FromSeconds(1),
            QueueLimit = waiting,
        });
}
