using Billing.Inputs;
using Billing.Pdf;
using Billing.Platform.Api;
using Billing.Platform.Storage;
using Billing.Pricing.Calendar;
using Billing.Pricing.Quotes;
using Billing.Rating.Lists;
using Billing.ServiceDefaults.Companies;
using Microsoft.AspNetCore.Http.HttpResults;

namespace Billing.Rating.Quotes;

internal static class QuoteRoutes
{
    public static IEndpointRouteBuilder MapQuotes(this IEndpointRouteBuilder api)
    {
        var quotes = api.MapGroup("/quotes").WithTags("Quotes");
        quotes
            .MapPost("", CreateQuote)
            .WithSummary(
                "Quotes an offer at today's rates, and keeps the quote so that a contract can be signed on it"
            );
        quotes.MapGet("", ListQuotes).WithSummary("The quotes, by day");
        quotes.MapGet("/{id}", GetQuote).WithSummary("A quote, as it was given");
        quotes.MapGet("/{id}/pdf", GetQuotePdf).WithSummary("The quote, for the customer");
        return api;
    }

    private static Task<Results<Created<KeptQuote>, ProblemHttpResult>> CreateQuote(
        Store store,
        PriceListStore priceLists,
        IClock clock,
        QuoteRequest request
    ) => store.InTransaction(work => IssueQuote(work, priceLists, request, clock.Today()));

    private static async Task<Results<Created<KeptQuote>, ProblemHttpResult>> IssueQuote(
        UnitOfWork work,
        PriceListStore priceLists,
        QuoteRequest request,
        LocalDate today
    )
    {
        if (await work.Session.LoadAsync<RetirementCopy>(request.Offer) is { Latest.Retired: true })
        {
            return Refuse.Because($"the offer {request.Offer} is retired: bring it back first");
        }

        var lists = await priceLists.LoadCurrent(work);
        var (quote, causes) = QuoteOrders.Answer(request, today, lists);
        if (quote is null)
        {
            return Refuse.Because(causes);
        }

        var kept = new KeptQuote(DatedId.Create(today), quote);
        work.Session.Insert(kept);
        work.Publish(new QuoteIssued(kept.Id, today, quote.Terms, quote.Monthly));
        return TypedResults.Created($"/api/quotes/{kept.Id}", kept);
    }

    private static async Task<Page<KeptQuote>> ListQuotes(Store store, [AsParameters] PageRequest page)
    {
        await using var session = store.OpenReadSession();
        return await page.Fetch(session.Query<KeptQuote>());
    }

    private static async Task<Results<Ok<KeptQuote>, ProblemHttpResult>> GetQuote(Store store, string id)
    {
        var kept = await store.Find<KeptQuote>(id);
        return kept.OrNotFound($"quote {id}");
    }

    private static async Task<Results<FileContentHttpResult, ProblemHttpResult>> GetQuotePdf(
        Store store,
        PriceListStore priceLists,
        CompanyCopyStore company,
        string id
    )
    {
        if (await store.Find<KeptQuote>(id) is not { } kept)
        {
            return Refuse.NotFound($"quote {id}");
        }

        if (await company.LoadIssuer() is not { } supplier)
        {
            return Refuse.Because(CompanyValues.NotSet);
        }

        var lists = await store.InTransaction(priceLists.LoadCurrent);
        var offer = lists.Offers[kept.Quote.Terms.Offer];
        var pdf = SalesDocuments.RenderQuote(supplier, id, offer, kept.Quote);
        return Downloads.AsFile(pdf, $"{id}.pdf");
    }
}
