using Billing.Platform.Api;
using Billing.Platform.Storage;
using Billing.ServiceDefaults.Api;
using Marten;
using Microsoft.AspNetCore.Http.HttpResults;

namespace Billing.Rating.Months;

internal static class MonthRoutes
{
    public static void MapMonths(this IEndpointRouteBuilder api)
    {
        var routes = api.MapGroup("").WithTags("Rated months");
        routes
            .MapGet("/supplies/{id}/months", ListMonths)
            .WithSummary("Where the rating of each of a supply's months stands");
        routes
            .MapGet("/supplies/{id}/months/{month}", GetVersions)
            .WithSummary("Every version of a rated month, with its lines");
        routes.MapGet("/rated-months/{month}", GetProgress).WithSummary("How far the portfolio's month has been rated");
        routes
            .MapGet("/waiting-months", ListWaiting)
            .WithSummary("The months that cannot be rated, billed or not, and what each waits for");
    }

    private static async Task<Page<MonthStatus>> ListMonths(Store store, SupplyId id, [AsParameters] PageRequest page)
    {
        await using var session = store.OpenReadSession();
        var key = id.ToString();
        var months = await page.Fetch(session.Query<MonthState>().Where(month => month.SupplyKey == key));
        return months.Select(MonthStatus.From);
    }

    private static async Task<Results<Ok<RatedVersions>, ProblemHttpResult>> GetVersions(
        Store store,
        SupplyId id,
        string month
    )
    {
        var monthId = MonthState.IdFor(id, RouteParameters.ParseMonth(month));
        if (await store.LoadHistory<MonthState>(monthId) is not { } history)
        {
            return Refuse.NotFound($"rating of {id} for {month}");
        }

        var versions = history.EventsOfType<MonthRated>().Select(version => version.Rated);
        return TypedResults.Ok(new RatedVersions([.. versions]));
    }

    private static async Task<MonthProgress> GetProgress(Store store, string month)
    {
        await using var session = store.OpenReadSession();
        var key = RouteParameters.ParseMonth(month).Iso();
        var states = session.Query<MonthState>().Where(state => state.MonthKey == key);
        var measured = await states.CountAsync();
        var waiting = await states.CountAsync(state => state.Waiting);
        return new MonthProgress(measured, waiting);
    }

    private static async Task<Page<MonthStatus>> ListWaiting(Store store, [AsParameters] PageRequest page)
    {
        await using var session = store.OpenReadSession();
        var months = await page.Fetch(session.Query<MonthState>().Where(month => month.Waiting));
        return months.Select(MonthStatus.From);
    }
}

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
