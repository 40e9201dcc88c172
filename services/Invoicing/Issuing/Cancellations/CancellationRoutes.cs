using Billing.Invoicing.Common;
using Billing.Platform.Api;
using Billing.Platform.Storage;
using Microsoft.AspNetCore.Http.HttpResults;

namespace Billing.Invoicing.Issuing.Cancellations;

internal static class CancellationRoutes
{
    public static IEndpointRouteBuilder MapCancellations(this IEndpointRouteBuilder api)
    {
        api.MapPost("/bills/{number}/cancellation", Cancel)
            .WithTags("Bills")
            .WithSummary("Takes a wrong bill back by a credit note, and issues it anew");
        return api;
    }

    private static async Task<Results<Ok<Cancelled>, ProblemHttpResult>> Cancel(
        Store store,
        CancellationCommands cancellations,
        string number,
        WithReason request
    )
    {
        var outcome = await store.InTransaction(work => cancellations.Cancel(work, number, request.Reason));
        return outcome switch
        {
            null => Refuse.NotFound($"bill {number}"),
            { Issued: { } issued } => TypedResults.Ok(issued),
            { Issued: null } => Refuse.Because(outcome.Refusals),
        };
    }
}
