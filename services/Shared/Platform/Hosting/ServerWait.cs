using Billing.Platform.Storage;
using Polly;
using Polly.Retry;

namespace Billing.Platform.Hosting;

public static class ServerWait
{
    private const int MostRetries = 480;
    private const int RetriesPerWarning = 60;

    private static readonly TimeSpan RetryDelay = TimeSpan.FromMilliseconds(250);

    /// <summary>
    /// The servers may start after the process. After two minutes it gives up, and its supervisor decides.
    /// </summary>
    public static async Task WhenReachable(ILogger log, string server, Func<Task> step)
    {
        var retries = new RetryStrategyOptions
        {
            ShouldHandle = new PredicateBuilder().Handle<Exception>(Outages.IsOutage),
            MaxRetryAttempts = MostRetries,
            Delay = RetryDelay,
            OnRetry = WarnNowAndThen,
        };
        await new ResiliencePipelineBuilder().AddRetry(retries).Build().ExecuteAsync(async _ => await step());

        ValueTask WarnNowAndThen(OnRetryArguments<object> retry)
        {
            if ((retry.AttemptNumber + 1) % RetriesPerWarning == 0)
            {
                var cause = retry.Outcome.Exception?.GetBaseException().Message;
                log.LogWarning("Still waiting for {Server}: {Cause}", server, cause);
            }

            return ValueTask.CompletedTask;
        }
    }
}
