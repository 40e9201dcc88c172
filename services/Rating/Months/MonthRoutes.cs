using Billing.Platform.Api;
using Billing.Platform.Storage;
using Billing.ServiceDefaults.Api;
using Marten;

namespace Billing.Rating.Months;

/// <param name="Version">0 until it has been rated.</param>
internal sealed record MonthStatus(SupplyId Supply, YearMonth Month, int Version, IReadOnlyList<string> WaitsFor)
{
    public static MonthStatus From(MonthState month) =>
        new(month.Consumption.Supply, month.Consumption.Month, month.Version, month.WaitsFor);
}

internal sealed record RatedVersions(IReadOnlyList<RatedMonth> Versions);

/// <param name="Measured">The supplies whose consumption is known or estimated.</param>
/// <param name="Waiting">Those of them that lack an input.</param>
internal sealed record MonthProgress(int Measured, int Waiting);

internal static class MonthRoutes
{
    public static void MapMonths(this IEndpointRouteBuilder api)
    {
        var routes = api.MapGroup("").WithTags("Rated months");

        routes
            .MapGet("/supplies/{id}/months", async (Store store, SupplyId id, [AsParameters] PageRequest page) =>
            {
                await using var session = store.OpenReadSession();
                var key = id.ToString();
                return (await page.Fetch(session.Query<MonthState>().Where(month => month.SupplyKey == key))).Select(
                    MonthStatus.From
                );
            })
            .WithSummary("Where the rating of each of a supply's months stands");

        routes
            .MapGet("/supplies/{id}/months/{month}", async (Store store, SupplyId id, string month) =>
                (
                    await store.LoadHistory<MonthState>(MonthState.IdFor(id, RouteParameters.ParseMonth(month)))
                        is { } history
                        ? new RatedVersions([.. history.EventsOfType<MonthRated>().Select(each => each.Rated)])
                        : null
                ).OrNotFound($"rating of {id} for {month}")
            )
            .WithSummary("Every version of a rated month, with its lines");

        routes
            .MapGet("/rated-months/{month}", async (Store store, string month) =>
            {
                await using var session = store.OpenReadSession();
                var key = RouteParameters.ParseMonth(month).Iso();
                var months = session.Query<MonthState>().Where(each => each.MonthKey == key);
                return new MonthProgress(await months.CountAsync(), await months.CountAsync(each => each.Waiting));
            })
            .WithSummary("How far the portfolio's month has been rated");

        routes
            .MapGet("/waiting-months", async (Store store, [AsParameters] PageRequest page) =>
            {
                await using var session = store.OpenReadSession();
                return (await page.Fetch(session.Query<MonthState>().Where(month => month.Waiting))).Select(
                    MonthStatus.From
                );
            })
            .WithSummary("The months that cannot be rated, billed or not, and what each waits for");
    }
}
