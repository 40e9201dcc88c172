using Billing.Platform.Api;
using Billing.Platform.Storage;
using Billing.Pricing.Offers;
using Microsoft.AspNetCore.Http.HttpResults;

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
    public static void MapOffers(this IEndpointRouteBuilder api)
    {
        var offers = api.MapGroup("/offers").WithTags("Offers");

        offers.MapGet("", ListOffers).WithSummary("The offers. To publish one, send its YAML to /api/files");
        offers.MapGet("/{id}", GetOffer).WithSummary("An offer, with the text of every version");
    }

    private static async Task<Page<OfferView>> ListOffers(Store store, [AsParameters] PageRequest page)
    {
        await using var session = store.OpenReadSession();
        var offers = await page.Fetch(session.Query<OfferVersions>());
        return offers.Select(OfferView.From);
    }

    private static async Task<Results<Ok<OfferView>, ProblemHttpResult>> GetOffer(Store store, string id)
    {
        var offer = await store.Find<OfferVersions>(id);
        var view = offer is null ? null : OfferView.From(offer);
        return view.OrNotFound($"offer {id}");
    }
}
