using Billing.Platform.Api;
using Billing.Platform.Storage;
using Billing.ServiceDefaults.Api;

namespace Billing.IndexIngestion.Prices;

/// <param name="HourlyDays">How many of its days have hourly prices.</param>
internal sealed record MonthPrices(
    YearMonth Month,
    int Version,
    LocalDate KnownOn,
    Sourced<PunMeans>? Means,
    int HourlyDays,
    IReadOnlyList<string> ProfileAreas
);

internal static class PriceRoutes
{
    public static IEndpointRouteBuilder MapPrices(this IEndpointRouteBuilder api)
    {
        var prices = api.MapGroup("/prices").WithTags("Prices");

        prices
            .MapGet("", async (Store store, [AsParameters] PageRequest page) =>
            {
                await using var session = store.OpenReadSession();
                return (await page.Fetch(session.Query<PriceMonth>()))
                    .Select(month => month.Market)
                    .Select(month => new MonthPrices(
                        month.Month,
                        month.Version,
                        month.KnownOn,
                        month.Means,
                        month.Days.Count,
                        [.. month.Profiles.Select(profile => profile.Area)]
                    ));
            })
            .WithSummary("Each month's PUN, in EUR/kWh");

        prices
            .MapGet("/{month}", async (Store store, string month) =>
                (await store.LoadHistory<PriceMonth>(RouteParameters.ParseMonth(month).Iso())).OrNotFound(
                    $"price for {month}"
                )
            )
            .WithSummary("What each file brought to a month, one version for each");
        return api;
    }
}
