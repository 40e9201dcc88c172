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
        routes.MapGet("", List).WithSummary("The messages that failed, of every service that answers");
        routes
            .MapPost("/{service}/{id}/retry", Retry)
            .RequireRole(Role.Administrator)
            .WithSummary("Puts a failed message back in its service's queue. If it fails again, it is listed again");
        routes
            .MapPost("/{service}/{id}/discard", Discard)
            .RequireRole(Role.Administrator)
            .WithSummary("Deletes a stray: a failed message that no service sent");
    }

    private static Task<Page<FailedMessage>> List(
        FailedMessageClient failed,
        [AsParameters] PageRequest page,
        CancellationToken cancel
    ) => failed.List(page, cancel);

    private static Task<Results<Ok<FailedMessageRef>, ProblemHttpResult>> Retry(
        FailedMessageClient failed,
        string service,
        string id,
        CancellationToken cancel
    ) => ActOnMessage(failed.Retry, service, id, cancel);

    private static Task<Results<Ok<FailedMessageRef>, ProblemHttpResult>> Discard(
        FailedMessageClient failed,
        string service,
        string id,
        CancellationToken cancel
    ) => ActOnMessage(failed.Discard, service, id, cancel);

    private static async Task<Results<Ok<FailedMessageRef>, ProblemHttpResult>> ActOnMessage(
        Func<Service, string, CancellationToken, Task<bool>> action,
        string service,
        string id,
        CancellationToken cancel
    )
    {
        var named = Array.FindAll(Enum.GetValues<Service>(), candidate => candidate.Word() == service);
        if (named is [var owner] && await action(owner, id, cancel))
        {
            return TypedResults.Ok(new FailedMessageRef(owner, id));
        }

        return Refuse.NotFound($"failed message {id} in {service}");
    }
}
