using Billing.Platform.Api;

namespace Billing.Platform.Messaging;

/// <summary>
/// A service's failed messages, as the gateway sees them. The gateway joins them into <c>/api/failed-messages</c>.
/// </summary>
internal static class ParkedRoutes
{
    public static void Map(IEndpointRouteBuilder app)
    {
        var failed = app.MapGroup("/internal/failed-messages").ExcludeFromDescription();
        failed.MapGet("", (ParkedMessages parked, [AsParameters] PageRequest page) => parked.Following(page));
        failed.MapPost("/{id}/retry", (ParkedMessages parked, Guid id) => parked.Retry(id));
        failed.MapPost("/{id}/discard", (ParkedMessages parked, Guid id) => parked.Discard(id));
    }
}
