using Billing.Platform.Api;
using Billing.Platform.Storage;
using Billing.Supplies.SupplyContracts;
using Microsoft.AspNetCore.Http.HttpResults;

namespace Billing.Supplies.Technical;

internal sealed record DeclineHourly(string Reason);

internal static class HourlyNoticeRoutes
{
    public static void MapHourlyNotices(this IEndpointRouteBuilder api)
    {
        var routes = api.MapGroup("").WithTags("Supplies");

        routes
            .MapGet("/notices/hourly", ListDue)
            .WithSummary("The supplies that the SII calls hourly, and whose offer asks for a written notice first");
        routes
            .MapPost("/supplies/{id}/hourly-declined", Decline)
            .WithSummary("Keeps a supply's prices as they are, although the SII calls its point hourly");
    }

    private static async Task<Page<HourlyNoticeDue>> ListDue(Store store, [AsParameters] PageRequest page)
    {
        await using var session = store.OpenReadSession();
        var contracts = await page.Fetch(
            session.Query<SupplyContract>().Where(contract => contract.AwaitsHourlyNotice)
        );
        var due = contracts.Items.Select(HourlyNotices.FindDue).OfType<HourlyNoticeDue>();
        return new Page<HourlyNoticeDue>([.. due], contracts.Next);
    }

    private static Task<Results<Ok<SupplyView>, ProblemHttpResult>> Decline(
        [AsParameters] SupplyCommands action,
        DeclineHourly decline
    ) => action.Run(supply => HourlyNotices.Decline(supply.Contract, decline.Reason));
}
