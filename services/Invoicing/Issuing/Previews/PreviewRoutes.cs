using System.ComponentModel;
using Billing.Invoicing.Accounts;
using Billing.Invoicing.Bills;
using Billing.Platform.Api;
using Billing.Platform.Storage;
using Microsoft.AspNetCore.Http.HttpResults;

namespace Billing.Invoicing.Issuing.Previews;

internal static class PreviewRoutes
{
    public static IEndpointRouteBuilder MapPreviews(this IEndpointRouteBuilder api)
    {
        var routes = api.MapGroup("").WithTags("Bills");
        routes
            .MapGet("/supplies/{id}/preview", PreviewNextBill)
            .WithSummary(
                "The bill that a run would issue today from the months rated so far. "
                    + "It has no number, and nothing is stored"
            );
        return api;
    }

    private static async Task<Results<Ok<Preview>, ProblemHttpResult>> PreviewNextBill(
        Store store,
        IssuingStore issuing,
        Biller biller,
        ILogger<Preview> log,
        SupplyId id,
        [Description("If a bill is held, that one, as a release would issue it")] bool? held
    )
    {
        try
        {
            await using var session = store.OpenReadSession();
            var accounts = await AccountBatch.Load(session, [id.ToString()]);
            var tracked = accounts[id.ToString()];
            if (tracked.Account.Supply is null)
            {
                return Refuse.NotFound($"supply {id}");
            }

            var context = await issuing.LoadContext(session, [tracked.Account]);
            var runDay = held == true && tracked.Account.Hold is { } hold ? hold.RunDay : context.Today;
            var preview = await Preview.Calculate(tracked, runDay, context, biller);
            if (preview.Bill is { } bill)
            {
                preview = preview with { Bill = await BillQueries.AttachLines(session, bill) };
            }

            return TypedResults.Ok(preview);
        }
        catch (Exception failure) when (Fault.IsFault(failure))
        {
            log.LogError(failure, "An account's next bill could not be previewed");
            return TypedResults.Ok(Preview.FromFailure(failure));
        }
    }
}
