using Billing.Platform.Api;
using Billing.Platform.Storage;
using Billing.Pricing.Calendar;
using Billing.Supplies.Signing;
using Billing.Supplies.SupplyContracts;
using Microsoft.AspNetCore.Http.HttpResults;

namespace Billing.Supplies.Corrections;

using SupplyResult = Results<Ok<SupplyView>, ProblemHttpResult>;

internal sealed record TakeBackEntry(string Reason);

internal static class CorrectionRoutes
{
    public static void MapCorrections(this IEndpointRouteBuilder api)
    {
        var supply = api.MapGroup("/supplies/{id}").WithTags("Supplies");

        supply
            .MapPost("/history/{entry}/take-back", TakeBack)
            .WithSummary("Takes back an entry of the history, as if it had never been made. The next bill makes up");
        supply
            .MapPost("/offer", CorrectOffer)
            .WithSummary("Corrects the offer from the supply's first day. Billed months are rated again");
    }

    private static Task<SupplyResult> TakeBack(Store store, IClock clock, SupplyId id, int entry, TakeBackEntry request)
    {
        var takeBack = new EntryTakenBack(entry, request.Reason, clock.Today());
        return store.InTransaction(work => new TakeBackCommands(work, id, takeBack).Run());
    }

    private static Task<SupplyResult> CorrectOffer(Store store, SupplyId id, CorrectOffer request) =>
        store.InTransaction(work => RecordOffer(work, id, request));

    private static async Task<SupplyResult> RecordOffer(UnitOfWork work, SupplyId id, CorrectOffer request)
    {
        var batch = await TakeBackBatch.Lock(work, [id]);
        if (batch.Contracts.Find(id) is not { } contract)
        {
            return Refuse.NotFound($"supply {id}");
        }

        if (contract.WhyNotInForce is { } notInForce)
        {
            return Refuse.Because(notInForce);
        }

        var customerContracts = await SigningBatch.LoadCustomerContracts(work, [contract.Holder]);
        var decision = OfferCorrection.Decide(batch.HistoryOf(id), request, customerContracts, batch.Contracts.Offers);
        batch.Contracts.Record(id, decision.Events);
        return await SaveUnlessRefused(batch.Contracts, id, decision);
    }

    public static async Task<SupplyResult> SaveUnlessRefused(PodBatch contracts, SupplyId id, Decision decision)
    {
        if (decision.IsRefused)
        {
            return Refuse.Because(decision.Causes);
        }

        await contracts.Save();
        return TypedResults.Ok(SupplyView.From(contracts.Get(id)));
    }
}
