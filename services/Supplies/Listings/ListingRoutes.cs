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
    public static IEndpointRouteBuilder MapListings(this IEndpointRouteBuilder api)
    {
        var routes = api.MapGroup("").WithTags("Supplies");

        routes
            .MapGet(
                "/search",
                (
                    Store store,
                    [Description("Words, or parts of words, in any order. Case and accents do not count")] string? q,
                    [AsParameters] PageRequest page
                ) =>
                    store.InTransaction(async work =>
                        page.Cut(await ListingStore.Search(work, q ?? "", page), agreement => agreement.Id)
                            .Select(SupplyView.From)
                    )
            )
            .WithSummary("Finds supplies by POD, name, tax code or VAT number");

        routes
            .MapGet("/portfolio/{month}", (Store store, string month) =>
                store.InTransaction(async work => new Portfolio(
                    await ListingStore.CountRunningIn(work, DayRange.Of(RouteParameters.ParseMonth(month)))
                ))
            )
            .WithSummary("How many supplies ran in a month");
        return api;
    }
}
