using Billing.Inputs;
using Billing.MeterReading.Meters;
using Billing.Platform.Api;
using Billing.Platform.Storage;
using Billing.Pricing.Calendar;
using Billing.ServiceDefaults.Api;
using Microsoft.AspNetCore.Http.HttpResults;

namespace Billing.MeterReading.Readings;

/// <summary>The office's word on one version of a reading.</summary>
internal static class ReadingVersionRoutes
{
    private delegate string? Decision(MeterBatch meters, Sourced<RegisterReading> version);

    public static void MapReadingVersions(this IEndpointRouteBuilder api)
    {
        var version = api.MapGroup("/readings/{pod}/versions/{id}").WithTags("Readings");

        version
            .MapPost("/take-back", TakeBack)
            .WithSummary("Takes back a reading, a correction or a cancellation. What held before it holds again");
        version.MapPost("/confirmation", Confirm).WithSummary("Lets a self-reading that is questioned count");
    }

    private static Task<Results<Ok<ReadingView>, ProblemHttpResult>> TakeBack(
        Store store,
        IClock clock,
        Pod pod,
        string id,
        GivenReason request
    ) => Decide(store, pod, id, request, (meters, version) =>
        {
            meters.Record(pod, new ReadingTakenBack(version, request.Reason, clock.Today()));
            return null;
        });

    private static Task<Results<Ok<ReadingView>, ProblemHttpResult>> Confirm(
        Store store,
        IClock clock,
        Pod pod,
        string id,
        GivenReason request
    ) => Decide(store, pod, id, request, (meters, version) =>
        {
            var obstacle = new DataVerdicts(meters[pod]).WhyNotConfirm(version);
            if (obstacle is null)
            {
                meters.Record(pod, new SelfReadingConfirmed(id, request.Reason, clock.Today()));
            }

            return obstacle;
        });

    private static Task<Results<Ok<ReadingView>, ProblemHttpResult>> Decide(
        Store store,
        Pod pod,
        string id,
        GivenReason request,
        Decision decide
    ) =>
        store.InTransaction<Results<Ok<ReadingView>, ProblemHttpResult>>(async work =>
        {
            var meters = await MeterBatch.Lock(work, [pod]);
            if (meters[pod].FindVersion(id) is not { } version)
            {
                return Refuse.NotFound($"reading {id} for {pod}");
            }

            if ((request.FindMistake() ?? decide(meters, version)) is { } cause)
            {
                return Refuse.Because(cause);
            }

            await meters.Save();
            return TypedResults.Ok(ReadingView.From(new ReadingReceived(version), new DataVerdicts(meters[pod])));
        });
}
