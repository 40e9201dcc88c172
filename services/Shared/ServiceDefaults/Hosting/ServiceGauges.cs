using Billing.Platform.Hosting;
using Billing.Platform.Messaging;
using Billing.Platform.Storage;
using Billing.ServiceDefaults.Files;
using Microsoft.Extensions.Diagnostics.HealthChecks;

namespace Billing.ServiceDefaults.Hosting;

/// <summary>The gauges that the services have in common.</summary>
internal static class ServiceGauges
{
    private static readonly TimeSpan HealthPatience = TimeSpan.FromSeconds(4);

    public static IEnumerable<Gauge> Create(IServiceProvider services)
    {
        var (store, health) = (services.GetRequiredService<Store>(), services.GetRequiredService<HealthCheckService>());
        yield return Gauge.SingleValue(
            "billing.healthy",
            "1 if this process reaches the database and the broker",
            async (_, _) => await IsHealthy(health) ? 1 : 0
        ) with
        {
            Live = true,
        };
        yield return Gauge.SingleValue(
            "billing.outbox.messages",
            "Messages committed, and not yet with the broker",
            async (_, cancel) => await MessageTables.Count(store, "outbox", cancel)
        ) with
        {
            Live = true,
        };
        if (services.GetService<ErrorQueue>() is { } queue)
        {
            yield return Gauge.SingleValue(
                "billing.messages.failed",
                "Messages that wait to be retried",
                async (_, cancel) => await MessageTables.Count(store, "parked", cancel)
            ) with
            {
                Live = true,
            };
            yield return Gauge.SingleValue(
                "billing.queue.messages",
                "Messages that wait in the service's queue",
                async (_, cancel) => await queue.Backlog(cancel)
            ) with
            {
                Live = true,
            };
        }

        if (services.GetService<FileReceiver>() is not null)
        {
            FileReceiver.StartCounters();
            yield return Gauge.Count<FileRecord>(
                "billing.files.importing",
                "Files that are kept, and not yet imported",
                files => files.Where(file => !file.Finished)
            );
        }
    }

    private static async Task<bool> IsHealthy(HealthCheckService health)
    {
        try
        {
            return (await health.CheckHealthAsync().WaitAsync(HealthPatience)).Status == HealthStatus.Healthy;
        }
        catch (TimeoutException)
        {
            return false;
        }
    }
}
