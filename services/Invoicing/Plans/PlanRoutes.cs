using System.ComponentModel;
using Billing.Invoicing.Accounts;
using Billing.Invoicing.Accounts.PlanState;
using Billing.Invoicing.Common;
using Billing.Platform.Api;
using Billing.Platform.Storage;
using Billing.Pricing.Calendar;
using Billing.Pricing.Offers;
using Marten;
using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.AspNetCore.Mvc;

namespace Billing.Invoicing.Plans;

internal sealed record MakeChoice(PlanChoice Choice);

internal sealed record ChangeOption(PaymentOption Option);

/// <summary>What a request to a plan works with.</summary>
/// <param name="Key">The same key and body again get the same answer, and not a refusal for repeating itself.</param>
internal sealed record PlanRequest(
    Store Store,
    OfferCopyStore Offers,
    PlanCommands Desk,
    IClock Clock,
    RunSignal Runs,
    SupplyId Id,
    [FromHeader(Name = "Idempotency-Key")] string? Key
);

internal static class PlanRoutes
{
    public static IEndpointRouteBuilder MapPlans(this IEndpointRouteBuilder api)
    {
        var routes = api.MapGroup("").WithTags("Instalment plans");

        routes
            .MapGet("/supplies/{id}/plan", View)
            .WithSummary("A supply's plan: its cushion and forecast, and each year's state, history and next step");

        routes
            .MapPost("/supplies/{id}/plan/choices", async ([AsParameters] PlanRequest request, MakeChoice choice) =>
                choice.Choice == PlanChoice.Arrears
                    ? Refuse.Because("arrears are not chosen: they follow from the bills under formal notice")
                    : await Decide(request, choice, (file, plan, today) =>
                        request.Desk.Choose(file, choice.Choice, 0, plan, today)
                    )
            )
            .WithSummary("Takes a customer's choice or the office's decision");

        routes
            .MapPost("/supplies/{id}/plan/option", ([AsParameters] PlanRequest request, ChangeOption change) =>
                Decide(request, change, (file, plan, today) =>
                    request.Desk.ChangeOption(file, change.Option, plan, today)
                )
            )
            .WithSummary("Joins or leaves the plan from the next month");

        routes
            .MapGet(
                "/plans",
                async (
                    Store store,
                    [Description("Only those that wait for a person")] bool? attention,
                    [AsParameters] PageRequest page
                ) =>
                {
                    await using var session = store.OpenReadSession();
                    var years =
                        attention == true
                            ? session.Query<PlanYearSaga>().Where(year => year.Attention)
                            : session.Query<PlanYearSaga>().Where(year => year.Open);
                    return (await page.Fetch(years)).Select(year => YearView.From(year));
                }
            )
            .WithSummary("The open plan years");

        routes
            .MapGet(
                "/plans/debits",
                async (
                    Store store,
                    PlanSettings settings,
                    [Description("In EUR. Left out, it is the setting")] decimal? over,
                    [AsParameters] PageRequest page
                ) =>
                {
                    await using var session = store.OpenReadSession();
                    var limit = -(over ?? settings.LargeDebit);
                    return (
                        await page.Fetch(session.Query<Account>().Where(account => account.ForecastBalance < limit))
                    ).Select(account => Forecast.Calculate(account)!);
                }
            )
            .WithSummary("The customers who are heading for a large debit at their year's end");
        return api;
    }

    private static async Task<Results<Ok<PlanView>, ProblemHttpResult>> View(Store store, SupplyId id)
    {
        await using var session = store.OpenReadSession();
        var key = id.ToString();
        List<YearView> years = [];
        foreach (
            var year in await session
                .Query<PlanYearSaga>()
                .Where(year => year.SupplyKey == key)
                .OrderBy(year => year.Id)
                .ToListAsync()
        )
        {
            years.Add(
                YearView.From(year, (await store.LoadHistory<PlanYearSaga>(year.Id))?.EventsOfType<YearStepTaken>())
            );
        }

        return (
            await session.LoadAsync<Account>(key) is { Supply: not null } account ? PlanView.From(account, years) : null
        ).OrNotFound($"supply {id}");
    }

    private static async Task<Results<Ok<PlanView>, ProblemHttpResult>> Decide(
        PlanRequest request,
        object body,
        Func<TrackedAccount, Plan, LocalDate, Task<string?>> decide
    )
    {
        var key = Fingerprint.Compute($"{request.Key} {body}");
        var refusal = await request.Store.InTransaction(async work =>
        {
            var accounts = await AccountBatch.Lock(work, [request.Id.ToString()]);
            var file = accounts[request.Id.ToString()];
            if (
                file.Account.Supply is null
                || (request.Key is { Length: > 0 } && file.Account.Plan?.Requests.Contains(key) == true)
            )
            {
                return null;
            }

            var (offers, today) = (await request.Offers.Load(work.Session, [file.Account]), request.Clock.Today());
            var refusal = file.Account.PlanOf(offers, today) is { } plan
                ? await decide(file, plan, today)
                : "the supply's offer has no instalment plan";
            if (refusal is null)
            {
                // With or without a key, this also has a held bill looked at again.
                file.Record(new RequestMet(key));
                accounts.Save();
            }

            return refusal;
        });
        request.Runs.Wake();
        return refusal is null ? await View(request.Store, request.Id) : Refuse.Because(refusal);
    }
}
