using System.ComponentModel;
using Billing.Invoicing.Accounts;
using Billing.Invoicing.Common;
using Billing.Invoicing.Common.Failures;
using Billing.Platform.Api;
using Billing.Platform.Storage;
using Billing.ServiceDefaults.Api;
using Marten;
using Microsoft.AspNetCore.Http.HttpResults;

namespace Billing.Invoicing.Issuing.Holds;

/// <param name="Draft">If given, the release is refused when the figures are no longer these.</param>
internal sealed record ReleaseBill(string Reason, string? Draft = null);

internal static class HoldRoutes
{
    public static IEndpointRouteBuilder MapHolds(this IEndpointRouteBuilder api)
    {
        var holds = api.MapGroup("/holds").WithTags("Held bills");
        holds.MapGet("", ListHolds).WithSummary("The bills that are due and not issued, and why");
        holds
            .MapPost("/{id}/release", Release)
            .WithSummary("Lets a bill that is held for review be issued as it stands");
        holds
            .MapPost("/{id}/take-back", TakeBackRelease)
            .WithSummary("Takes back the release of a bill that has not been issued yet");
        return api;
    }

    private static async Task<Page<HoldView>> ListHolds(
        Store store,
        [Description("Only those under review, or only the others")] bool? review,
        [Description("Only those whose billing failed, or only the others")] bool? failed,
        SupplyId? supply,
        [AsParameters] PageRequest page
    )
    {
        await using var session = store.OpenReadSession();
        List<HoldView> holds = [];
        if (failed != true)
        {
            holds.AddRange(await ListHeldAccounts(session, review, supply, page));
        }

        if (failed != false && review != true)
        {
            holds.AddRange(await ListFailedAccounts(session, supply, page));
        }

        return page.SortAndCut(holds, hold => hold.Supply.ToString());
    }

    private static async Task<IEnumerable<HoldView>> ListHeldAccounts(
        IQuerySession session,
        bool? review,
        SupplyId? supply,
        PageRequest page
    )
    {
        var held = HoldQueries.SoundAccounts(session, account => account.Held);
        if (supply?.ToString() is { } accountId)
        {
            held = held.Where(account => account.Id == accountId);
        }

        held = review switch
        {
            true => held.Where(account => account.Hold!.Draft != null),
            false => held.Where(account => account.Hold!.Draft == null),
            null => held,
        };
        var accounts = await held.ListAfter(page.After, page.Size() + 1);
        return accounts.Select(HoldView.From);
    }

    private static async Task<IEnumerable<HoldView>> ListFailedAccounts(
        IQuerySession session,
        SupplyId? supply,
        PageRequest page
    )
    {
        var failed = HoldQueries.Failed(session);
        if (supply?.ToString() is { } accountId)
        {
            failed = failed.Where(failure => failure.Subject == accountId);
        }

        var failures = await failed.ListAfter(WorkFailure.IdOf(WorkStep.Billing, page.After ?? ""), page.Size() + 1);
        return failures.Select(HoldView.FromFailure);
    }

    private static async Task<Results<Ok<HoldView>, ProblemHttpResult>> Release(
        Store store,
        RunSignal runs,
        SupplyId id,
        ReleaseBill request
    )
    {
        var answer = await store.InTransaction(work => RecordRelease(work, id.ToString(), request));
        runs.Wake();
        return answer;
    }

    private static Task<Results<Ok<HoldView>, ProblemHttpResult>> TakeBackRelease(
        Store store,
        SupplyId id,
        GivenReason request
    ) => store.InTransaction(work => RecordTakeBack(work, id.ToString(), request));

    private static async Task<Results<Ok<HoldView>, ProblemHttpResult>> RecordTakeBack(
        UnitOfWork work,
        string id,
        GivenReason request
    )
    {
        if (request.FindMistake() is { } cause)
        {
            return Refuse.Because(cause);
        }

        var accounts = await AccountBatch.Lock(work, [id]);
        var tracked = accounts[id];
        if (!tracked.Account.Held)
        {
            return Refuse.NotFound($"held bill of {id}");
        }

        if (tracked.Account.ReleasedDraft is not null)
        {
            tracked.Record(new ReleaseTakenBack(request.Reason));
            accounts.Save();
        }

        return TypedResults.Ok(HoldView.From(tracked.Account));
    }

    private static async Task<Results<Ok<HoldView>, ProblemHttpResult>> RecordRelease(
        UnitOfWork work,
        string id,
        ReleaseBill request
    )
    {
        var accounts = await AccountBatch.Lock(work, [id]);
        var tracked = accounts[id];
        if (tracked.Account.Hold is not { } hold)
        {
            return Refuse.NotFound($"held bill of {id}");
        }

        if (BillHolds.WhyNotRelease(hold, request) is { } cause)
        {
            return Refuse.Because(cause);
        }

        tracked.Record(BillHolds.Release(hold, request.Reason));
        accounts.Save();
        return TypedResults.Ok(HoldView.From(tracked.Account));
    }
}
