using Billing.Platform.Api;
using Billing.Platform.Storage;
using Billing.Pricing.Offers;

namespace Billing.Supplies.Offers;

/// <param name="Version">The latest, which new supplies take.</param>
internal sealed record OfferView(
    string Id,
    string Name,
    string? Supplier,
    int Version,
    IReadOnlyList<string> Warnings,
    IReadOnlyList<OfferVersionPublished> Versions
)
{
    public static OfferView From(OfferVersions offer)
    {
        var latest = OfferFile.Parse(offer.Versions[^1].Yaml);
        return new OfferView(
            offer.Id,
            latest.Name,
            latest.Supplier,
            offer.Latest.Version,
            OfferWarnings.Of(latest),
            offer.Versions
        );
    }
}

internal static class OfferRoutes
{
    public static IEndpointRouteBuilder MapOffers(this IEndpointRouteBuilder api)
    {
        var offers = api.MapGroup("/offers").WithTags("Offers");

        offers
            .MapGet("", async (Store store, [AsParameters] PageRequest page) =>
            {
                await using var session = store.OpenReadSession();
                return (await page.Fetch(session.Query<OfferVersions>())).Select(OfferView.From);
            })
            .WithSummary("The offers. To publish one, send its YAML to /api/files");

        offers
            .MapGet("/{id}", async (Store store, string id) =>
                (await store.Find<OfferVersions>(id) is { } offer ? OfferView.From(offer) : null).OrNotFound(
                    $"offer {id}"
                )
            )
            .WithSummary("An offer, with the text of every version");
        return api;
    }
}
