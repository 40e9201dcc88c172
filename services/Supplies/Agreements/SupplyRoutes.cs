using Billing.Inputs;
using Billing.Platform.Api;
using Billing.Platform.Storage;
using Billing.Pricing.Calendar;
using Microsoft.AspNetCore.Http.HttpResults;

namespace Billing.Supplies.Agreements;

internal sealed record SupplyView(
    SupplyId Id, Pod Pod, LocalDate Start, LocalDate? End, int Revision, Activation Activation, LocalDate? SignedOn, string? Note, Customer Customer, IReadOnlyList<Terms> Terms)
{
    public static SupplyView Of(Agreement each) => new(
        each.SupplyId, each.Order.Pod, each.Order.Start, each.End, each.Revision, each.Order.Activation, each.Order.SignedOn, each.Order.Note, each.ToCustomer(), each.ToSupply().Terms);
}

internal sealed record StartSupplies(IReadOnlyList<SupplyOrder> Supplies);

internal sealed record SuppliesStarted(IReadOnlyList<SigningResult> Results);

internal sealed record EndSupply(LocalDate LastDay);

internal sealed record SiiData(decimal? AnnualKwh = null, decimal? Kw = null, Use? Use = null);

internal static class SupplyRoutes
{
    public static IEndpointRouteBuilder MapSupplies(this IEndpointRouteBuilder api)
    {
        var supplies = api.MapGroup("/supplies").WithTags("Supplies");

        supplies.MapGet("", async (Store store, Pod? pod, [AsParameters] PageRequest page) =>
        {
            await using var session = store.Read();
            var code = pod?.ToString();
            return (await page.Of(code is null ? session.Query<Agreement>() : session.Query<Agreement>().Where(each => each.Pod == code))).Select(SupplyView.Of);
        }).WithSummary("The supplies, by POD and first day");

        supplies.MapPost("", async (Signings signings, StartSupplies request) =>
            new SuppliesStarted(await signings.Start([.. request.Supplies.NoneNull().Select(order => (order, (string?)null))])))
            .WithSummary("Starts supplies. Each gets a result of its own, and sending one again changes nothing");

        supplies.MapGet("/{id}", async (Store store, SupplyId id) =>
            (await store.Find<Agreement>(id.ToString()) is { } found ? SupplyView.Of(found) : null).OrNotFound($"supply {id}"))
            .WithSummary("A supply, with its terms over time");

        supplies.MapGet("/{id}/history", async (Store store, SupplyId id) => (await store.History<Agreement>(id.ToString())).OrNotFound($"supply {id}"))
            .WithSummary("Every revision of a supply");

        supplies.MapPost("/{id}/end", (Store store, SupplyId id, EndSupply request) =>
            Decide(store, id, (agreement, atPod) => Decisions.End(agreement, request.LastDay, atPod)))
            .WithSummary("Sets or corrects the last day of supply");

        supplies.MapPost("/{id}/changes", (Store store, IClock clock, SupplyId id, TermsChange change) =>
            Decide(store, id, (agreement, _) => Decisions.Change(agreement, change, clock.Now())))
            .WithSummary("Changes contract data from a day on. Billed months are rated again");

        supplies.MapPost("/{id}/sii-data", (Store store, IClock clock, SupplyId id, SiiData data) => Decide(store, id, (agreement, _) =>
            Decisions.SiiData(agreement, new TermsChange { From = clock.Today(), AnnualKwh = data.AnnualKwh, Kw = data.Kw, Use = data.Use }, clock.Now())))
            .WithSummary("Enters what the SII says of the point: from today or, in the month of activation, from the first day");
        return api;
    }

    private static Task<Results<Ok<SupplyView>, ProblemHttpResult>> Decide(Store store, SupplyId id, Func<Agreement, IReadOnlyList<Agreement>, Decision> decide) =>
        store.Change<Results<Ok<SupplyView>, ProblemHttpResult>>(async work =>
        {
            var points = await Points.Lock(work, [id.Pod]);
            if (points.Find(id) is not { } agreement)
            {
                return Refuse.NotFound($"supply {id}");
            }

            var decision = decide(agreement, points[id.Pod]);
            points.Record(id, decision.Events);
            await points.Save();
            return decision.Causes.Count > 0 ? Refuse.Because(decision.Causes) : TypedResults.Ok(SupplyView.Of(points.Find(id)!));
        });
}
