using Billing.Inputs;
using Billing.Pdf;
using Billing.Platform.Api;
using Billing.Platform.Storage;
using Billing.Pricing.Calendar;
using Billing.Pricing.Quotes;
using Billing.Rating.Lists;
using Billing.ServiceDefaults.Hosting;
using Marten;
using Microsoft.AspNetCore.Http.HttpResults;

namespace Billing.Rating.Quotes;

/// <param name="Id">What a contract names as its <c>quote</c>.</param>
internal sealed record KeptQuote(string Id, Quote Quote) : IDocument
{
    public static string StreamPrefix => "quote";

    public static void Register(StoreOptions store) => store.Document<KeptQuote>();
}

internal static class QuoteRoutes
{
    public static IEndpointRouteBuilder MapQuotes(this IEndpointRouteBuilder api)
    {
        var quotes = api.MapGroup("/quotes").WithTags("Quotes");

        quotes
            .MapPost("", (Store store, PriceListStore copies, IClock clock, QuoteRequest request) =>
                store.InTransaction(work => Issue(work, copies, request, clock.Today()))
            )
            .WithSummary(
                "Quotes an offer at today's rates, and keeps the quote so that a contract can be signed on it"
            );

        quotes
            .MapGet("", async (Store store, [AsParameters] PageRequest page) =>
            {
                await using var session = store.OpenReadSession();
                return await page.Fetch(session.Query<KeptQuote>());
            })
            .WithSummary("The quotes, by day");

        quotes
            .MapGet("/{id}", async (Store store, string id) =>
                (await store.Find<KeptQuote>(id)).OrNotFound($"quote {id}")
            )
            .WithSummary("A quote, as it was given");

        quotes
            .MapGet(
                "/{id}/pdf",
                async Task<Results<FileContentHttpResult, ProblemHttpResult>> (
                    Store store,
                    PriceListStore copies,
                    SupplierSettings supplier,
                    string id
                ) =>
                    await store.Find<KeptQuote>(id) is { Quote: var quote }
                        ? Downloads.AsFile(
                            SalesDocuments.RenderQuote(
                                supplier,
                                id,
                                (await store.InTransaction(copies.LoadCurrent)).Offers[quote.Terms.Offer],
                                quote
                            ),
                            $"{id}.pdf"
                        )
                        : Refuse.NotFound($"quote {id}")
            )
            .WithSummary("The quote, for the customer");
        return api;
    }

    private static async Task<Results<Created<KeptQuote>, ProblemHttpResult>> Issue(
        UnitOfWork work,
        PriceListStore copies,
        QuoteRequest request,
        LocalDate today
    )
    {
        var lists = await copies.LoadCurrent(work);
        var (quote, causes) = QuoteOrders.Answer(request, today, lists);
        if (quote is null)
        {
            return Refuse.Because(causes);
        }

        var kept = new KeptQuote($"{today.Iso()}-{Guid.NewGuid().ToString("N")[..12]}", quote);
        work.Session.Insert(kept);
        work.Publish(new QuoteIssued(kept.Id, today, quote.Terms, quote.Monthly));
        return TypedResults.Created($"/api/quotes/{kept.Id}", kept);
    }
}
