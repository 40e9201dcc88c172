using Billing.Platform.Api;
using Billing.Platform.Storage;
using Billing.ServiceDefaults.Api;
using Microsoft.AspNetCore.Http.HttpResults;

namespace Billing.IndexIngestion.Prices;

internal static class PriceRoutes
{
    public static IEndpointRouteBuilder MapPrices(this IEndpointRouteBuilder api)
    {
        var prices = api.MapGroup("/prices").WithTags("Prices");
        prices.MapGet("", ListMonths).WithSummary("Each month's PUN, in EUR/kWh");
        prices.MapGet("/{month}", GetHistory).WithSummary("What each file brought to a month, one version for each");
        return api;
    }

    private static async Task<Page<MonthPrices>> ListMonths(Store store, [AsParameters] PageRequest page)
    {
        await using var session = store.OpenReadSession();
        var months = await page.Fetch(session.Query<PriceMonth>());
        return months.Select(month => MonthPrices.From(month.Market));
    }

    private static async Task<Results<Ok<History>, ProblemHttpResult>> GetHistory(Store store, string month)
    {
        var history = await store.LoadHistory<PriceMonth>(RouteParameters.ParseMonth(month).Iso());
        return history.OrNotFound($"price for {month}");
    }
}

/// <summary>A month's market data without its hourly values.</summary>
/// <param name="HourlyDays">How many of its days have hourly prices.</param>
internal sealed record MonthPrices(
    YearMonth Month,
    int Version,
    LocalDate KnownOn,
    Sourced<PunMeans>? Means,
    int HourlyDays,
    IReadOnlyList<string> ProfileAreas
)
{
    public static MonthPrices From(MarketMonth market)
    {
        var areas = market.Profiles.Select(profile => profile.Area);
        return new MonthPrices(
            market.Month,
            market.Version,
            market.KnownOn,
            market.Means,
            market.Days.Count,
            [.. areas]
        );
    }
}
