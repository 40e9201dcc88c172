using Billing.Inputs;
using Billing.Platform.Api;
using Billing.Platform.Storage;
using Billing.Pricing.Calendar;
using Billing.Supplies.Corrections;
using Billing.Supplies.Listings;
using Billing.Supplies.SupplyContracts;
using Microsoft.AspNetCore.Http.HttpResults;

namespace Billing.Supplies.Renewals;

/// <param name="Offer">The new offer that the notices name.</param>
/// <param name="On">The day on which they were given.</param>
/// <param name="Supplies">Left out, they are all that got such a notice, and have no later terms announced.</param>
internal sealed record TakeBackNotices(
    string Offer,
    LocalDate On,
    string Reason,
    IReadOnlyList<SupplyId>? Supplies = null
);

/// <param name="Results">Each has the notice that is taken back.</param>
internal sealed record NoticesTakenBack(IReadOnlyList<NoticeResult> Results);

internal static class NoticeTakeBackRoutes
{
    public static void MapNoticeTakeBacks(this IEndpointRouteBuilder api) =>
        api.MapPost("/notices/take-back", TakeBack)
            .WithTags("Renewals")
            .WithSummary(
                "Takes back the notices of an offer that were given on one day. Each supply gets a result of its own, "
                    + "and sending it again changes nothing"
            );

    private static async Task<Results<Ok<NoticesTakenBack>, ProblemHttpResult>> TakeBack(
        Store store,
        IClock clock,
        TakeBackNotices request
    )
    {
        if (SupplyOrders.Text("reason", request.Reason) is { } mistake)
        {
            return Refuse.Because(mistake);
        }

        var supplies = request.Supplies
            ?? await store.InTransaction(work => ListingStore.FindGivenNotice(work, request.Offer, request.On));
        List<NoticeResult> results = [];
        foreach (var chunk in supplies.Chunk(UnitOfWork.BatchSize))
        {
            results.AddRange(await store.InTransaction(work => TakeBackInBatch(work, chunk, request, clock.Today())));
        }

        return TypedResults.Ok(new NoticesTakenBack(results));
    }

    private static async Task<List<NoticeResult>> TakeBackInBatch(
        UnitOfWork work,
        SupplyId[] supplies,
        TakeBackNotices request,
        LocalDate today
    )
    {
        var batch = await TakeBackBatch.Lock(work, supplies);
        List<NoticeResult> results = [.. supplies.Select(id => TakeBackNotice(batch, id, request, today))];
        await batch.Contracts.Save();
        return results;
    }

    private static NoticeResult TakeBackNotice(
        TakeBackBatch batch,
        SupplyId id,
        TakeBackNotices request,
        LocalDate today
    )
    {
        if (batch.Contracts.Find(id) is null)
        {
            return new NoticeResult(id, Notice: null, [$"there is no supply {id}"]);
        }

        var history = batch.HistoryOf(id);
        var entries = history.Entries.Where(entry => IsMeant(history[entry], request)).ToList();
        if (entries.Count == 0)
        {
            return new NoticeResult(id, Notice: null, [$"it got no notice of {request.Offer} on {request.On.Iso()}"]);
        }

        var takeBacks = entries.Select(entry => new EntryTakenBack(entry, request.Reason, today));
        List<string> causes = [.. takeBacks.SelectMany(takeBack => batch.TakeBack(id, takeBack).Causes)];
        return new NoticeResult(id, causes.Count > 0 ? null : (NoticeGiven)history[entries[^1]], causes);
    }

    private static bool IsMeant(ISupplyContractEvent entry, TakeBackNotices request) =>
        entry is NoticeGiven notice && notice.On == request.On && notice.Offer.Id == request.Offer;
}
