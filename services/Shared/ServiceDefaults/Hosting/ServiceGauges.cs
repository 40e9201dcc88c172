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
        var store = services.GetRequiredService<Store>();
        var health = services.GetRequiredService<HealthCheckService>();
        yield return LiveGauge("billing.healthy", "1 if this process reaches the database and the broker", async _ =>
            await IsHealthy(health) ? 1 : 0
        );
        yield return LiveGauge(
            "billing.outbox.messages",
            "Messages committed, and not yet with the broker",
            async cancel => await MessageTables.Count(store, "outbox", cancel)
        );
        yield return LiveGauge("billing.workers.failing", "Background work of this process that fails each time", _ =>
            Task.FromResult<double?>(FailingWorker.FindAll(services).Count)
        );

        if (services.GetService<ErrorQueue>() is { } queue)
        {
            yield return LiveGauge("billing.messages.failed", "Messages that wait to be retried", async cancel =>
                await MessageTables.Count(store, "parked", cancel)
            );
            yield return LiveGauge(
                "billing.queue.messages",
                "Messages that wait in the service's queue",
                async cancel => await queue.Backlog(cancel)
            );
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

    private static Gauge LiveGauge(string name, string description, Func<CancellationToken, Task<double?>> read)
    {
        var gauge = Gauge.SingleValue(name, description, (_, cancel) => read(cancel));
        return gauge with { Live = true };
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
