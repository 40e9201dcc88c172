using Billing.Platform.Api;
using Billing.Platform.Storage;

namespace Billing.Rating.Months;

/// <param name="Version">0 until it has been rated.</param>
internal sealed record MonthStatus(SupplyId Supply, YearMonth Month, int Version, IReadOnlyList<string> WaitsFor)
{
    public static MonthStatus Of(MonthState month) => new(month.Consumption.Supply, month.Consumption.Month, month.Version, month.WaitsFor);
}

internal sealed record RatedVersions(IReadOnlyList<RatedMonth> Versions);

internal static class MonthRoutes
{
    public static void MapMonths(this IEndpointRouteBuilder api)
    {
        var routes = api.MapGroup("").WithTags("Rated months");

        routes.MapGet("/supplies/{id}/months", async (Store store, SupplyId id, [AsParameters] PageRequest page) =>
        {
            await using var session = store.Read();
            var key = id.ToString();
            return (await page.Of(session.Query<MonthState>().Where(month => month.SupplyKey == key))).Select(MonthStatus.Of);
        }).WithSummary("Where the rating of each of a supply's months stands");

        routes.MapGet("/supplies/{id}/months/{month}", async (Store store, SupplyId id, string month) =>
            (await store.History<MonthState>(MonthState.IdOf(id, Parameters.Month(month))) is { } history
                ? new RatedVersions([.. history.Of<MonthRated>().Select(each => each.Rated)])
                : null).OrNotFound($"rating of {id} for {month}"))
            .WithSummary("Every version of a rated month, with its lines");

        routes.MapGet("/waiting-months", async (Store store, [AsParameters] PageRequest page) =>
        {
            await using var session = store.Read();
            return (await page.Of(session.Query<MonthState>().Where(month => month.Waiting))).Select(MonthStatus.Of);
        }).WithSummary("The months that cannot be rated, billed or not, and what each waits for");
    }
}
