using Billing.Pdf;
using Billing.Platform.Api;
using Billing.Platform.Storage;
using Billing.Pricing.Calendar;
using Billing.Pricing.Offers;
using Billing.Pricing.Quotes;
using Billing.Rating.Lists;
using Billing.Rating.Months;
using Billing.ServiceDefaults.Hosting;
using Marten;
using Microsoft.AspNetCore.Http.HttpResults;

namespace Billing.Rating.Offers;

/// <param name="Yaml">The text of an offer file.</param>
/// <param name="OnOffer">Try only the supplies that are now on this offer.</param>
internal sealed record TryOffer(string Yaml, string? OnOffer = null);

internal static class OfferRoutes
{
    public static IEndpointRouteBuilder MapOffers(this IEndpointRouteBuilder api)
    {
        var routes = api.MapGroup("").WithTags("Offers");

        routes
            .MapPost("/trials", (Store store, IClock clock, TryOffer request) =>
                store.InTransaction(work => Start(work, request, clock.Today()))
            )
            .WithSummary(
                "Prices the last twelve months under an offer that is not published, for the supplies that it is meant for"
            );

        routes
            .MapGet("/trials/{id}", async (Store store, string id) =>
                (await store.Find<OfferTrial>(id)).OrNotFound($"trial {id}")
            )
            .WithSummary("How many would pay more or less, and the change in revenue");

        routes
            .MapGet("/trials/{id}/supplies", async (Store store, string id, [AsParameters] PageRequest page) =>
            {
                await using var session = store.OpenReadSession();
                return (await page.Fetch(session.Query<TriedSupply>().Where(tried => tried.Trial == id))).Select(
                    tried => tried.Comparison
                );
            })
            .WithSummary("What each supply paid, and would have paid");

        routes
            .MapGet("/offers/{id}/sheet", async (Store store, PriceListStore copies, IClock clock, string id) =>
                OfferSheet
                    .Of(id, clock.Today(), await store.InTransaction(copies.LoadCurrent))
                    .OrNotFound($"offer {id}")
            )
            .WithSummary(
                "The data of an offer's summary sheet, with the PUN of the last twelve months and each band's highest"
            );

        routes
            .MapGet(
                "/offers/{id}/sheet/pdf",
                async Task<Results<FileContentHttpResult, ProblemHttpResult>> (
                    Store store,
                    PriceListStore copies,
                    SupplierSettings supplier,
                    IClock clock,
                    string id
                ) =>
                    OfferSheet.Of(id, clock.Today(), await store.InTransaction(copies.LoadCurrent)) is { } sheet
                        ? Downloads.AsFile(SalesDocuments.RenderOfferSheet(supplier, clock.Today(), sheet), $"{id}.pdf")
                        : Refuse.NotFound($"offer {id}")
            )
            .WithSummary("The summary sheet, for the customer");
        return api;
    }

    private static async Task<Results<Accepted<OfferTrial>, ProblemHttpResult>> Start(
        UnitOfWork work,
        TryOffer request,
        LocalDate today
    )
    {
        try
        {
            OfferFile.Parse(request.Yaml);
        }
        catch (YamlMistakeException mistake)
        {
            return Refuse.Because($"line {mistake.Line}: {mistake.Message}");
        }

        var supplies = await work.Session.Query<SupplyCopy>().Select(copy => copy.Id).ToListAsync();
        var month = today.ToYearMonth();
        var trial = new OfferTrial(
            $"{today.Iso()}-{Guid.NewGuid().ToString("N")[..12]}",
            request.Yaml,
            request.OnOffer,
            month.PlusMonths(-12),
            month.PlusMonths(-1),
            supplies.Count
        );
        work.Session.Insert(trial);
        work.Publish(supplies.Select(id => new[] { SupplyId.Parse(id) }), batch => new OfferTrialRequested(
            trial.Id,
            batch
        ));
        return TypedResults.Accepted($"/api/trials/{trial.Id}", trial);
    }
}
