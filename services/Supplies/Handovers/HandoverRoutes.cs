using Billing.Platform.Storage;
using Billing.Pricing.Calendar;
using Microsoft.AspNetCore.Http.HttpResults;

namespace Billing.Supplies.Handovers;

using HandoverResult = Results<Ok<HandoverDone>, ProblemHttpResult>;

internal static class HandoverRoutes
{
    public static void MapHandovers(this IEndpointRouteBuilder api)
    {
        var supply = api.MapGroup("/supplies/{id}").WithTags("Supplies");

        supply
            .MapPost("/change-of-holder", ChangeHolder)
            .WithSummary("Ends the supply and starts a new holder's, with the reading and a forwarding address");
        supply
            .MapPost("/move", Move)
            .WithSummary("Ends the supply and starts one for the same customer at another POD, with the readings");
    }

    private static Task<HandoverResult> ChangeHolder(Store store, IClock clock, SupplyId id, ChangeHolder request) =>
        store.InTransaction(work => new HandoverCommands(work, id, clock.Today()).ChangeHolder(request));

    private static Task<HandoverResult> Move(Store store, IClock clock, SupplyId id, MoveHouse request) =>
        store.InTransaction(work => new HandoverCommands(work, id, clock.Today()).Move(request));
}
