using Billing.Invoicing.Accounts;
using Billing.Invoicing.Bills;
using Billing.Invoicing.Common;
using Billing.Platform.Api;
using Billing.Platform.Storage;
using Billing.Pricing.Calendar;
using Marten;
using Microsoft.AspNetCore.Http.HttpResults;

namespace Billing.Invoicing.Issuing.Items;

using OneOffsResult = Results<Ok<SupplyOneOffs>, ProblemHttpResult>;

/// <param name="Item">Its id.</param>
/// <param name="Reason">A bill that reverses the item shows it to the customer.</param>
internal sealed record DecideOnItem(string Item, string Reason);

internal static class OneOffRoutes
{
    public static IEndpointRouteBuilder MapOneOffs(this IEndpointRouteBuilder api)
    {
        var routes = api.MapGroup("").WithTags("One-off items");
        routes
            .MapGet("/supplies/{id}/one-offs", ShowOneOffs)
            .WithSummary("A supply's one-off items, and whether and where each was billed");
        routes
            .MapPost("/supplies/{id}/one-offs/take-back", TakeBack)
            .WithSummary("Takes back interest or a bank's fee, or waives a late bill's indemnity, billed or not");
        routes
            .MapPost("/supplies/{id}/one-offs/confirmation", Confirm)
            .WithSummary("Says that such an item is owed, if it is in question or was taken back");
        routes
            .MapGet("/indemnities", ListIndemnities)
            .WithSummary("The supplies whose late-bill indemnities wait for a decision");
        return api;
    }

    private static async Task<OneOffsResult> ShowOneOffs(Store store, SupplyId id)
    {
        await using var session = store.OpenReadSession();
        var accounts = await AccountBatch.Load(session, [id.ToString()]);
        var register = await LoadRegister(session, accounts[id.ToString()]);
        return (register?.ToView()).OrNotFound($"supply {id}");
    }

    private static Task<OneOffsResult> TakeBack(
        Store store,
        RunSignal runs,
        IClock clock,
        SupplyId id,
        DecideOnItem request
    )
    {
        var decision = new ItemDecided(request.Item, Owed: false, request.Reason, clock.Today());
        return store.InTransaction(work => Decide(work, runs, id, decision));
    }

    private static Task<OneOffsResult> Confirm(
        Store store,
        RunSignal runs,
        IClock clock,
        SupplyId id,
        DecideOnItem request
    )
    {
        var decision = new ItemDecided(request.Item, Owed: true, request.Reason, clock.Today());
        return store.InTransaction(work => Decide(work, runs, id, decision));
    }

    private static async Task<Page<IndemnitiesToDecide>> ListIndemnities(Store store, [AsParameters] PageRequest page)
    {
        await using var session = store.OpenReadSession();
        var accounts = await page.Fetch(session.Query<Account>().Where(account => account.HasItemQuestions));
        return accounts.Select(IndemnitiesToDecide.From);
    }

    private static async Task<OneOffsResult> Decide(UnitOfWork work, RunSignal runs, SupplyId id, ItemDecided decision)
    {
        var accounts = await AccountBatch.Lock(work, [id.ToString()]);
        if (await LoadRegister(work.Session, accounts[id.ToString()]) is not { } register)
        {
            return Refuse.NotFound($"supply {id}");
        }

        if (register.FindObjection(decision) is { } objection)
        {
            return Refuse.Because(objection);
        }

        register.Record(decision);
        accounts.Save();
        work.AfterCommit(runs.Wake);
        return TypedResults.Ok(register.ToView());
    }

    /// <returns>Null if invoicing has not heard of the supply.</returns>
    private static async Task<OneOffRegister?> LoadRegister(IQuerySession session, TrackedAccount tracked)
    {
        if (tracked.Account.Supply is not { } supply)
        {
            return null;
        }

        var bills = await BillQueries.LoadBySupply(session, [supply.Id]);
        return new OneOffRegister(tracked, [.. bills[supply.Id]]);
    }
}
