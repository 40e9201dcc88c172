using System.ComponentModel;
using Billing.Inputs;
using Billing.Platform.Api;
using Billing.Platform.Storage;
using Billing.Pricing.Calendar;
using Billing.Pricing.Offers;
using Microsoft.AspNetCore.Http.HttpResults;

namespace Billing.Supplies.Offers;

using OfferResult = Results<Ok<OfferView>, ProblemHttpResult>;

internal sealed record ChangeRetirement(string Reason);

/// <param name="Version">The latest, which new supplies take.</param>
internal sealed record OfferView(
    string Id,
    string Name,
    string? Supplier,
    int Version,
    IReadOnlyList<string> Warnings,
    IReadOnlyList<OfferVersionPublished> Versions,
    bool Retired,
    IReadOnlyList<OfferRetirement> Retirements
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
            offer.Versions,
            offer.IsRetired,
            offer.Retirements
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
        offers
            .MapPost("/{id}/retirement", Retire)
            .WithSummary("Closes an offer to quotes, signings and notices. Its supplies bill on");
        offers.MapPost("/{id}/reinstatement", Reinstate).WithSummary("Brings a retired offer back");
    }

    private static async Task<Page<OfferView>> ListOffers(
        Store store,
        [Description("If true, the retired offers are listed too")] bool? retired,
        [AsParameters] PageRequest page
    )
    {
        var offers = await store.LoadAll<OfferVersions>();
        var wanted = offers.Where(offer => retired == true || !offer.IsRetired);
        return page.SortAndCut(wanted, offer => offer.Id).Select(OfferView.From);
    }

    private static async Task<OfferResult> GetOffer(Store store, string id)
    {
        var offer = await store.Find<OfferVersions>(id);
        var view = offer is null ? null : OfferView.From(offer);
        return view.OrNotFound($"offer {id}");
    }

    private static Task<OfferResult> Retire(Store store, IClock clock, string id, ChangeRetirement request) =>
        store.InTransaction(work =>
            Record(work, id, new OfferRetirement(Retired: true, request.Reason, clock.Today()))
        );

    private static Task<OfferResult> Reinstate(Store store, IClock clock, string id, ChangeRetirement request) =>
        store.InTransaction(work =>
            Record(work, id, new OfferRetirement(Retired: false, request.Reason, clock.Today()))
        );

    private static async Task<OfferResult> Record(UnitOfWork work, string id, OfferRetirement change)
    {
        await work.Lock(OfferVersions.LockName(id));
        if (await work.Session.LoadAsync<OfferVersions>(id) is not { } offer)
        {
            return Refuse.NotFound($"offer {id}");
        }

        if (SupplyOrders.Text("reason", change.Reason) is { } mistake)
        {
            return Refuse.Because(mistake);
        }

        if (offer.IsRetired != change.Retired)
        {
            offer = offer with { Retirements = [.. offer.Retirements, change] };
            work.Append(offer, [change]);
            work.Publish(offer.ToRetirementMessage());
        }

        return TypedResults.Ok(OfferView.From(offer));
    }
}
