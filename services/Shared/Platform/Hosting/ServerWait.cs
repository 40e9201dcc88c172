using Billing.Platform.Storage;
using Polly;
using Polly.Retry;

namespace Billing.Platform.Hosting;

public static class ServerWait
{
    /// <summary>
    /// The servers may start after the process. After two minutes it gives up, and its supervisor decides.
    /// </summary>
    public static async Task WhenReachable(ILogger log, string server, Func<Task> step) =>
        await new ResiliencePipelineBuilder()
            .AddRetry(
                new RetryStrategyOptions
                {
                    ShouldHandle = new PredicateBuilder().Handle<Exception>(Outages.IsOutage),
                    MaxRetryAttempts = 480,
                    Delay = TimeSpan.FromMilliseconds(250),
                    OnRetry = retry =>
                    {
                        if (retry.AttemptNumber % 60 == 59)
                        {
                            log.LogWarning(
                                "Still waiting for {Server}: {Cause}",
                                server,
                                retry.Outcome.Exception?.GetBaseException().Message
                            );
                        }

                        return default;
                    },
                }
            )
            .Build()
            .ExecuteAsync(async _ => await step());
}
