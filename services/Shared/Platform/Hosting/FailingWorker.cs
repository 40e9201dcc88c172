using Billing.Platform.Messaging;

namespace Billing.Platform.Hosting;

/// <summary>Background work, such as the bill runs, whose step fails each time. An outage does not count.</summary>
/// <param name="Worker">Its name, as in the service's log.</param>
/// <param name="Failures">How many times in a row it has failed.</param>
/// <param name="Cause">The type of the latest exception.</param>
/// <param name="Detail">That exception's own words.</param>
public sealed record FailingWorker(Service Service, string Worker, int Failures, string Cause, string Detail)
{
    private const int FewestFailures = 3;

    /// <summary>Those of this process.</summary>
    internal static List<FailingWorker> FindAll(IServiceProvider services)
    {
        var service = services.GetRequiredService<ServiceBus>().Service;
        List<FailingWorker> failing = [];
        foreach (var worker in services.GetServices<IHostedService>().OfType<Worker>())
        {
            if (worker.Failing is { Count: >= FewestFailures, Latest: var fault } streak)
            {
                failing.Add(new FailingWorker(service, worker.GetType().Name, streak.Count, fault.Cause, fault.Detail));
            }
        }

        return failing;
    }
}
