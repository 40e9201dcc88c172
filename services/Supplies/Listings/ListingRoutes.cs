using System.ComponentModel;
using Billing.Platform.Api;
using Billing.Platform.Storage;
using Billing.ServiceDefaults.Api;
using Billing.Supplies.SupplyContracts;

namespace Billing.Supplies.Listings;

/// <param name="Supplies">Those that ran on any day of the month.</param>
internal sealed record Portfolio(int Supplies);

internal static class ListingRoutes
{
    public static void MapListings(this IEndpointRouteBuilder api)
    {
        var routes = api.MapGroup("").WithTags("Supplies");

        routes.MapGet("/search", Search).WithSummary("Finds supplies by POD, name, code, e-mail, PEC or phone");
        routes.MapGet("/portfolio/{month}", GetPortfolio).WithSummary("How many supplies ran in a month");
    }

    private static async Task<Page<SupplyView>> Search(
        Store store,
        [Description("Words, or parts of words, in any order. Case and accents do not count")] string? q,
        [AsParameters] PageRequest page
    )
    {
        var contracts = await store.InTransaction(work => ListingStore.Search(work, q ?? "", page));
        return page.Cut(contracts, contract => contract.Id).Select(SupplyView.From);
    }

    private static Task<Portfolio> GetPortfolio(Store store, string month) =>
        store.InTransaction(async work =>
        {
            var days = DayRange.Of(RouteParameters.ParseMonth(month));
            return new Portfolio(await ListingStore.CountRunningIn(work, days));
        });
}
