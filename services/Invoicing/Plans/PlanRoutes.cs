using System.ComponentModel;
using Billing.Invoicing.Accounts;
using Billing.Invoicing.Accounts.PlanState;
using Billing.Platform.Api;
using Billing.Platform.Storage;
using Billing.ServiceDefaults.Api;
using Marten;
using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.AspNetCore.Mvc;

namespace Billing.Invoicing.Plans;

internal static class PlanRoutes
{
    private const string KeyHeader = "Idempotency-Key";

    public static void MapPlans(this IEndpointRouteBuilder api)
    {
        var routes = api.MapGroup("").WithTags("Instalment plans");

        routes
            .MapGet("/supplies/{id}/plan", GetPlan)
            .WithSummary("A supply's plan: its cushion and forecast, and each year's state, history and next step");
        routes
            .MapPost("/supplies/{id}/plan/choices", Choose)
            .WithSummary("Takes a customer's choice or the office's decision");
        routes
            .MapPost("/supplies/{id}/plan/option", ChangeOption)
            .WithSummary("Joins or leaves the plan from the next month");
        routes
            .MapPost("/supplies/{id}/plan/requests/{number}/take-back", TakeBack)
            .WithSummary("Takes back the latest choice or change of option");
        routes.MapGet("/plans", ListOpenYears).WithSummary("The open plan years");
        routes
            .MapGet("/plans/debits", ListLargeDebits)
            .WithSummary("The customers who are heading for a large debit at their year's end");
    }

    private static async Task<Results<Ok<PlanView>, ProblemHttpResult>> GetPlan(Store store, SupplyId id)
    {
        await using var session = store.OpenReadSession();
        var key = id.ToString();
        var sagas = await session
            .Query<PlanYearSaga>()
            .Where(saga => saga.SupplyKey == key)
            .OrderBy(saga => saga.Id)
            .ToListAsync();

        List<YearView> years = [];
        foreach (var saga in sagas)
        {
            var history = await store.LoadHistory<PlanYearSaga>(saga.Id);
            years.Add(YearView.From(saga, history?.EventsOfType<YearStepTaken>()));
        }

        if (await session.LoadAsync<Account>(key) is not { Supply: not null } account)
        {
            return Refuse.NotFound($"supply {id}");
        }

        return TypedResults.Ok(PlanView.From(account, years));
    }

    private static async Task<Results<Ok<PlanView>, ProblemHttpResult>> Choose(
        [AsParameters] PlanRequest request,
        MakeChoice choice
    )
    {
        if (choice.Choice == PlanChoice.Arrears)
        {
            return Refuse.Because("arrears are not chosen: they follow from the bills under formal notice");
        }

        var refusal = await request.Commands.Choose(request.Id, request.Key, choice);
        return refusal is null ? await GetPlan(request.Store, request.Id) : Refuse.Because(refusal);
    }

    private static async Task<Results<Ok<PlanView>, ProblemHttpResult>> ChangeOption(
        [AsParameters] PlanRequest request,
        ChangeOption change
    )
    {
        var refusal = await request.Commands.ChangeOption(request.Id, request.Key, change);
        return refusal is null ? await GetPlan(request.Store, request.Id) : Refuse.Because(refusal);
    }

    private static async Task<Results<Ok<PlanView>, ProblemHttpResult>> TakeBack(
        Store store,
        PlanRequestCommands commands,
        SupplyId id,
        int number,
        GivenReason request
    )
    {
        var refusal = request.FindMistake() ?? await commands.TakeBack(id, number, request.Reason);
        return refusal is null ? await GetPlan(store, id) : Refuse.Because(refusal);
    }

    private static async Task<Page<YearView>> ListOpenYears(
        Store store,
        [Description("Only those that wait for a person")] bool? attention,
        [AsParameters] PageRequest page
    )
    {
        await using var session = store.OpenReadSession();
        var all = session.Query<PlanYearSaga>();
        var wanted = attention == true ? all.Where(saga => saga.Attention) : all.Where(saga => saga.Open);
        var sagas = await page.Fetch(wanted);
        return sagas.Select(saga => YearView.From(saga));
    }

    private static async Task<Page<Forecast>> ListLargeDebits(
        Store store,
        PlanSettings settings,
        [Description("In EUR. Left out, it is the setting")] decimal? over,
        [AsParameters] PageRequest page
    )
    {
        await using var session = store.OpenReadSession();
        var limit = -(over ?? settings.LargeDebit);
        var accounts = await page.Fetch(session.Query<Account>().Where(account => account.ForecastBalance < limit));

        // Only an account that has a forecast has a balance below the limit.
        return accounts.Select(account => Forecast.Calculate(account)!);
    }

    /// <summary>What the two requests to a plan have in common.</summary>
    internal sealed record PlanRequest(
        Store Store,
        PlanRequestCommands Commands,
        SupplyId Id,
        [FromHeader(Name = KeyHeader)] string? Key
    );
}
