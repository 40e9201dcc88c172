using Billing.Gateway.Access;
using Billing.Platform.Api;
using Billing.Platform.Messaging;
using Microsoft.AspNetCore.Http.HttpResults;

namespace Billing.Gateway.Monitoring;

internal sealed record FailedMessageRef(Service Service, string Id);

internal static class FailedMessageRoutes
{
    public static void MapFailedMessages(this WebApplication app)
    {
        var routes = app.MapGroup("/api/failed-messages").WithTags("Status");

        routes
            .MapGet("", (FailedMessageClient failed, [AsParameters] PageRequest page, CancellationToken cancel) =>
                failed.List(page, cancel)
            )
            .WithSummary("The messages that failed, of every service that answers");

        routes
            .MapPost(
                "/{service}/{id}/retry",
                (FailedMessageClient failed, string service, string id, CancellationToken cancel) =>
                    Do(failed.Retry, service, id, cancel)
            )
            .RequireRole(Role.Administrator)
            .WithSummary("Puts a failed message back in its service's queue. If it fails again, it is listed again");

        routes
            .MapPost(
                "/{service}/{id}/discard",
                (FailedMessageClient failed, string service, string id, CancellationToken cancel) =>
                    Do(failed.Discard, service, id, cancel)
            )
            .RequireRole(Role.Administrator)
            .WithSummary("Deletes a stray: a failed message that no service sent");
    }

    private static async Task<Results<Ok<FailedMessageRef>, ProblemHttpResult>> Do(
        Func<Service, string, CancellationToken, Task<bool>> action,
        string service,
        string id,
        CancellationToken cancel
    ) =>
        Enum.GetValues<Service>().Where(each => each.Word() == service).ToList() is [var owner]
        && await action(owner, id, cancel)
            ? TypedResults.Ok(new FailedMessageRef(owner, id))
            : Refuse.NotFound($"failed message {id} in {service}");
}
