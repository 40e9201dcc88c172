using Billing.Gateway.Access;
using Billing.Gateway.Routing;
using Billing.Platform.Messaging;
using Microsoft.AspNetCore.Http.HttpResults;

namespace Billing.Gateway.Monitoring;

/// <param name="Failing">The background work that fails each time, though its service answers.</param>
internal sealed record Health(bool Healthy, IReadOnlyDictionary<string, bool> Services, IReadOnlyList<string> Failing);

internal static class StatusRoutes
{
    public static void MapStatus(this WebApplication app)
    {
        app.MapGet("/health", CheckHealth)
            .Produces<Health>()
            .Produces<Health>(StatusCodes.Status503ServiceUnavailable)
            .AllowAnyone()
            .WithTags("Status")
            .WithSummary("Whether each service can reach its database and the broker. Needs no key");

        app.MapGet("/api/status", Status.Load)
            .WithTags("Status")
            .WithSummary("The messages that are under way or parked");

        app.MapGet("/api/failing-workers", FailingWorkers.ListPage)
            .WithTags("Status")
            .WithSummary("The background work, such as the bill runs, that fails each time, and why");
    }

    private static async Task<JsonHttpResult<Health>> CheckHealth(ServiceClient services, CancellationToken cancel)
    {
        var checks = Enum.GetValues<Service>()
            .Select(async service => (service.Word(), await services.IsHealthy(service)));
        var byService = (await Task.WhenAll(checks)).ToDictionary();
        var answering = Enum.GetValues<Service>().Where(service => byService[service.Word()]);
        var workers = await FailingWorkers.FindIn(answering, services, cancel);
        var failing = workers.ConvertAll(worker => $"{worker.Service.Word()}/{worker.Worker}");
        var health = new Health(Healthy: !byService.ContainsValue(false) && failing.Count == 0, byService, failing);
        var status = health.Healthy ? StatusCodes.Status200OK : StatusCodes.Status503ServiceUnavailable;
        return TypedResults.Json(health, statusCode: status);
    }
}
