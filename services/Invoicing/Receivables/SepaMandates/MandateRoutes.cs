using System.ComponentModel;
using Billing.Invoicing.Accounts;
using Billing.Invoicing.Common;
using Billing.Platform.Api;
using Billing.Platform.Storage;
using Billing.Pricing.Calendar;
using Microsoft.AspNetCore.Http.HttpResults;

namespace Billing.Invoicing.Receivables.SepaMandates;

internal static class MandateRoutes
{
    public static IEndpointRouteBuilder MapMandates(this IEndpointRouteBuilder api)
    {
        api.MapGet("/mandates", List)
            .WithTags("Mandates")
            .WithSummary("The open supplies that are agreed on direct debit, with their mandates");

        var mandates = api.MapGroup("/supplies/{id}/mandates").WithTags("Mandates");
        mandates.MapGet("", Show).WithSummary("A supply's mandates, each with its history");
        mandates
            .MapPost("/details", Correct)
            .WithSummary("Corrects the present mandate's day of signing, or its account's holder, BIC or address");
        mandates.MapPost("/stop", Stop).WithSummary("Stops the present mandate. Bills then ask for a transfer");
        mandates.MapPost("/resumption", Resume).WithSummary("Resumes a mandate that the bank or the office stopped");
        return api;
    }

    private static async Task<Page<SupplyMandates>> List(
        Store store,
        [Description("Only those that cannot be debited, or that a bank may refuse")] bool? attention,
        [Description("Only the supply that first had the mandate of this id")] string? mandate,
        [AsParameters] PageRequest page
    )
    {
        await using var session = store.OpenReadSession();
        IQueryable<Account> accounts = session.Query<Account>();
        if (attention == true)
        {
            accounts = accounts.Where(account => account.MandateKey == Account.MandateNeedsAttention);
        }

        if (mandate is null)
        {
            accounts = accounts.Where(account => account.MandateKey != null);
        }
        else
        {
            var supply = (await session.LoadAsync<MandateClaim>(MandateClaim.ToId(mandate)))?.Supply ?? "";
            accounts = accounts.Where(account => account.Id == supply);
        }

        return (await page.Fetch(accounts)).Select(SupplyMandates.From);
    }

    private static async Task<Results<Ok<SupplyMandates>, ProblemHttpResult>> Show(Store store, SupplyId id) =>
        await store.Find<Account>(id.ToString()) is { Supply: not null } account
            ? TypedResults.Ok(SupplyMandates.From(account))
            : Refuse.NotFound($"supply {id}");

    private static Task<Results<Ok<SupplyMandates>, ProblemHttpResult>> Correct(
        Store store,
        IClock clock,
        SupplyId id,
        CorrectMandate request
    ) => store.InTransaction(work => Act(work, id, clock.Today(), actions => actions.Correct(request)));

    private static Task<Results<Ok<SupplyMandates>, ProblemHttpResult>> Stop(
        Store store,
        IClock clock,
        SupplyId id,
        WithReason request
    ) => store.InTransaction(work => Act(work, id, clock.Today(), actions => actions.Stop(request.Reason)));

    private static Task<Results<Ok<SupplyMandates>, ProblemHttpResult>> Resume(
        Store store,
        IClock clock,
        SupplyId id,
        WithReason request
    ) => store.InTransaction(work => Act(work, id, clock.Today(), actions => actions.Resume(request.Reason)));

    private static async Task<Results<Ok<SupplyMandates>, ProblemHttpResult>> Act(
        UnitOfWork work,
        SupplyId id,
        LocalDate today,
        Func<MandateActions, string?> action
    )
    {
        var accounts = await AccountBatch.Lock(work, [id.ToString()]);
        var tracked = accounts[id.ToString()];
        if (tracked.Account.Supply is null)
        {
            return Refuse.NotFound($"supply {id}");
        }

        if (action(new MandateActions(tracked, today)) is { } cause)
        {
            return Refuse.Because(cause);
        }

        accounts.Save();
        return TypedResults.Ok(SupplyMandates.From(tracked.Account));
    }
}
