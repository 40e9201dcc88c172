using Billing.Gateway.Access;
using Billing.Gateway.Routing;
using Billing.Platform.Messaging;

namespace Billing.Gateway.Monitoring;

internal sealed record Health(bool Healthy, IReadOnlyDictionary<string, bool> Services);

internal static class StatusRoutes
{
    public static void MapStatus(this WebApplication app)
    {
        app.MapGet("/health", async (ServiceClient backends) =>
            {
                var services = (
                    await Task.WhenAll(
                        Enum.GetValues<Service>()
                            .Select(async service => (service.Word(), await backends.IsHealthy(service)))
                    )
                ).ToDictionary();
                var health = new Health(!services.ContainsValue(false), services);
                return TypedResults.Json(
                    health,
                    statusCode: health.Healthy ? StatusCodes.Status200OK : StatusCodes.Status503ServiceUnavailable
                );
            })
            .Produces<Health>()
            .Produces<Health>(StatusCodes.Status503ServiceUnavailable)
            .AllowAnyone()
            .WithTags("Status")
            .WithSummary("Whether each service can reach its database and the broker. Needs no key");

        app.MapGet("/api/status", Status.Load)
            .WithTags("Status")
            .WithSummary("The messages that are under way or parked");
    }
}
