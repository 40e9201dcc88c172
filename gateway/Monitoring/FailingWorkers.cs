using Billing.Gateway.Routing;
using Billing.Platform.Api;
using Billing.Platform.Hosting;
using Billing.Platform.Messaging;

namespace Billing.Gateway.Monitoring;

/// <summary>Asks the services which of their background work fails each time.</summary>
internal static class FailingWorkers
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(5);

    public static async Task<Page<FailingWorker>> List(ServiceClient services, CancellationToken cancel) =>
        new(await FindIn(Enum.GetValues<Service>(), services, cancel));

    public static async Task<Page<FailingWorker>> ListPage(
        ServiceClient services,
        [AsParameters] PageRequest page,
        CancellationToken cancel
    )
    {
        var all = await List(services, cancel);
        return page.SortAndCut(all.Items, worker => $"{worker.Service.Word()}/{worker.Worker}");
    }

    /// <summary>A service that does not answer is left out.</summary>
    public static async Task<List<FailingWorker>> FindIn(
        IEnumerable<Service> asked,
        ServiceClient services,
        CancellationToken cancel
    )
    {
        using var limit = CancellationTokenSource.CreateLinkedTokenSource(cancel);
        limit.CancelAfter(Patience);
        var lists = await Task.WhenAll(asked.Select(Ask));
        return [.. lists.SelectMany(list => list)];

        async Task<List<FailingWorker>> Ask(Service service)
        {
            try
            {
                return await services.Get<List<FailingWorker>>(service, "/internal/failing-workers", limit.Token) ?? [];
            }
            catch (Exception e) when (FailedMessageClient.IsNoAnswer(e) && !cancel.IsCancellationRequested)
            {
                return [];
            }
        }
    }
}
