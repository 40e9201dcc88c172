using Billing.Gateway.Access;
using Billing.Gateway.Routing;
using Billing.Platform.Messaging;
using Microsoft.AspNetCore.Http.HttpResults;

namespace Billing.Gateway.Monitoring;

internal sealed record Health(bool Healthy, IReadOnlyDictionary<string, bool> Services);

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
    }

    private static async Task<JsonHttpResult<Health>> CheckHealth(ServiceClient services)
    {
        var checks = Enum.GetValues<Service>()
            .Select(async service => (service.Word(), await services.IsHealthy(service)));
        var byService = (await Task.WhenAll(checks)).ToDictionary();
        var health = new Health(Healthy: !byService.ContainsValue(false), byService);
        var status = health.Healthy ? StatusCodes.Status200OK : StatusCodes.Status503ServiceUnavailable;
        return TypedResults.Json(health, statusCode: status);
    }
}
