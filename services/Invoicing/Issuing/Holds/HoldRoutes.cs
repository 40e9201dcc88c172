using System.ComponentModel;
using Billing.Invoicing.Accounts;
using Billing.Invoicing.Common;
using Billing.Platform.Api;
using Billing.Platform.Storage;
using Microsoft.AspNetCore.Http.HttpResults;

namespace Billing.Invoicing.Issuing.Holds;

/// <param name="WaitsFor">The inputs that are missing. The bill is issued on the day that they arrive.</param>
/// <param name="Review">What looks implausible. Correct the input, or release the bill.</param>
/// <param name="Draft">Identifies the figures under review.</param>
/// <param name="Retrying">
/// Something has arrived or was released since, and the next run of held bills will look again.
/// </param>
internal sealed record HoldView(
    SupplyId Supply,
    Pod Pod,
    LocalDate Since,
    IReadOnlyList<string> WaitsFor,
    IReadOnlyList<string> Review,
    string? Draft,
    bool Retrying
)
{
    public static HoldView From(Account account) =>
        new(
            account.Supply!.Id,
            account.Supply.Id.Pod,
            account.Hold!.Since,
            account.Hold.WaitsFor,
            account.Hold.Review,
            account.Hold.Draft,
            account.Retry
        );
}

/// <param name="Draft">If given, the release is refused when the figures are no longer these.</param>
internal sealed record ReleaseBill(string Reason, string? Draft = null);

internal static class HoldRoutes
{
    public static IEndpointRouteBuilder MapHolds(this IEndpointRouteBuilder api)
    {
        var holds = api.MapGroup("/holds").WithTags("Held bills");

        holds
            .MapGet(
                "",
                async (
                    Store store,
                    [Description("Only those under review, or only the others")] bool? review,
                    SupplyId? supply,
                    [AsParameters] PageRequest page
                ) =>
                {
                    await using var session = store.OpenReadSession();
                    var (held, key) = (session.Query<Account>().Where(account => account.Held), supply?.ToString());
                    held = key is null ? held : held.Where(account => account.Id == key);
                    return (
                        await page.Fetch(
                            review is null ? held
                            : review.Value ? held.Where(account => account.Hold!.Draft != null)
                            : held.Where(account => account.Hold!.Draft == null)
                        )
                    ).Select(HoldView.From);
                }
            )
            .WithSummary("The bills that are due and not issued, and why");

        holds
            .MapPost("/{id}/release", async (Store store, RunSignal runs, SupplyId id, ReleaseBill request) =>
            {
                var result = await store.InTransaction(work => Release(work, id.ToString(), request));
                runs.Wake();
                return result;
            })
            .WithSummary("Lets a bill that is held for review be issued as it stands");
        return api;
    }

    private static async Task<Results<Ok<HoldView>, ProblemHttpResult>> Release(
        UnitOfWork work,
        string id,
        ReleaseBill request
    )
    {
        var accounts = await AccountBatch.Lock(work, [id]);
        if (accounts[id].Account.Hold is not { } hold)
        {
            return Refuse.NotFound($"held bill of {id}");
        }

        var cause =
            hold.Draft is null ? $"the bill is not under review: it waits for {string.Join("; ", hold.WaitsFor)}"
            : request.Draft is not null && request.Draft != hold.Draft ? "the figures have changed since that draft"
            : string.IsNullOrWhiteSpace(request.Reason) ? "a release needs a reason"
            : null;
        if (cause is not null)
        {
            return Refuse.Because(cause);
        }

        accounts[id].Record(new BillReleased(hold.Draft!, request.Reason));
        accounts.Save();
        return TypedResults.Ok(HoldView.From(accounts[id].Account));
    }
}
