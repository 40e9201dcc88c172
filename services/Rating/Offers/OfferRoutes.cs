using Billing.Pdf;
using Billing.Platform.Api;
using Billing.Platform.DryRuns;
using Billing.Platform.Storage;
using Billing.Pricing.Calendar;
using Billing.Pricing.Offers;
using Billing.Pricing.Quotes;
using Billing.Rating.Lists;
using Billing.Rating.Months;
using Billing.ServiceDefaults.Companies;
using Marten;
using Microsoft.AspNetCore.Http.HttpResults;

namespace Billing.Rating.Offers;

internal static class OfferRoutes
{
    public static IEndpointRouteBuilder MapOffers(this IEndpointRouteBuilder api)
    {
        var routes = api.MapGroup("").WithTags("Offers");
        routes
            .MapPost("/trials", StartTrial)
            .WithoutDryRun("it is a trial itself")
            .WithSummary(
                "Prices the last twelve months under an offer that is not published, "
                    + "for the supplies that it is meant for"
            );
        routes
            .MapGet("/trials/{id}", GetTrial)
            .WithSummary("How many would pay more or less, and the change in revenue");
        routes
            .MapGet("/trials/{id}/supplies", ListTriedSupplies)
            .WithSummary("What each supply paid, and would have paid");
        routes
            .MapGet("/offers/{id}/sheet", GetSheet)
            .WithSummary(
                "The data of an offer's summary sheet, with the PUN of the last twelve months and each band's highest"
            );
        routes.MapGet("/offers/{id}/sheet/pdf", GetSheetPdf).WithSummary("The summary sheet, for the customer");
        return api;
    }

    private static Task<Results<Accepted<OfferTrial>, ProblemHttpResult>> StartTrial(
        Store store,
        IClock clock,
        TryOffer request
    ) => store.InTransaction(work => RequestTrial(work, request, clock.Today()));

    private static async Task<Results<Accepted<OfferTrial>, ProblemHttpResult>> RequestTrial(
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

        var supplyIds = await work.Session.Query<SupplyCopy>().Select(copy => copy.Id).ToListAsync();
        var trial = OfferTrial.Start(request.Yaml, request.OnOffer, today, supplyIds.Count);
        work.Session.Insert(trial);

        var groupsOfOne = supplyIds.Select(id => new[] { SupplyId.Parse(id) });
        work.Publish(groupsOfOne, batch => new OfferTrialRequested(trial.Id, batch));
        return TypedResults.Accepted($"/api/trials/{trial.Id}", trial);
    }

    private static async Task<Results<Ok<OfferTrial>, ProblemHttpResult>> GetTrial(Store store, string id)
    {
        var trial = await store.Find<OfferTrial>(id);
        return trial.OrNotFound($"trial {id}");
    }

    private static async Task<Page<Comparison>> ListTriedSupplies(
        Store store,
        string id,
        [AsParameters] PageRequest page
    )
    {
        await using var session = store.OpenReadSession();
        var supplies = await page.Fetch(session.Query<TriedSupply>().Where(tried => tried.Trial == id));
        return supplies.Select(tried => tried.Comparison);
    }

    private static async Task<Results<Ok<OfferSheet>, ProblemHttpResult>> GetSheet(
        Store store,
        PriceListStore priceLists,
        IClock clock,
        string id
    )
    {
        var today = clock.Today();
        var lists = await store.InTransaction(priceLists.LoadCurrent);
        return OfferSheet.Of(id, today, lists).OrNotFound($"offer {id}");
    }

    private static async Task<Results<FileContentHttpResult, ProblemHttpResult>> GetSheetPdf(
        Store store,
        PriceListStore priceLists,
        CompanyCopyStore company,
        IClock clock,
        string id
    )
    {
        var today = clock.Today();
        var lists = await store.InTransaction(priceLists.LoadCurrent);
        if (OfferSheet.Of(id, today, lists) is not { } sheet)
        {
            return Refuse.NotFound($"offer {id}");
        }

        if (await company.LoadIssuer() is not { } supplier)
        {
            return Refuse.Because(CompanyValues.NotSet);
        }

        var pdf = SalesDocuments.RenderOfferSheet(supplier, today, lists.Offers[sheet.Offer], sheet);
        return Downloads.AsFile(pdf, $"{id}.pdf");
    }
}

/// <param name="Yaml">The text of an offer file.</param>
/// <param name="OnOffer">Try only the supplies that are now on this offer.</param>
internal sealed record TryOffer(string Yaml, string? OnOffer = null);
