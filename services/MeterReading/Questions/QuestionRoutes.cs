using Billing.Inputs;
using Billing.MeterReading.Meters;
using Billing.Platform.Api;
using Billing.Platform.Storage;
using Microsoft.AspNetCore.Http.HttpResults;

namespace Billing.MeterReading.Questions;

internal static class QuestionRoutes
{
    public static void MapQuestions(this IEndpointRouteBuilder api)
    {
        var routes = api.MapGroup("").WithTags("Readings");

        routes.MapGet("/readings/questions", ListQuestions).WithSummary("The PODs whose meter data needs a decision");
        routes
            .MapPost("/readings/{pod}/reconstructions", AnswerOnReconstruction)
            .WithSummary("Says whether a reconstruction replaces the measure or adds to it");
        routes
            .MapPost("/readings/{pod}/kept-months", AnswerOnKeptMonths)
            .WithSummary("Measures again, or leaves, the months that an earlier release measured otherwise");
    }

    private static async Task<Page<MeterQuestions>> ListQuestions(Store store, [AsParameters] PageRequest page)
    {
        await using var session = store.OpenReadSession();
        var questioned = await page.Fetch(session.Query<QuestionedMeter>());
        var meters = await session.LoadMany<Meter>(questioned.Items.Select(meter => meter.Id));
        var metersById = meters.ToDictionary(meter => meter.Id);
        return questioned.Select(meter => MeterQuestions.FromMeter(metersById[meter.Id]));
    }

    private static Task<Results<Ok<MeterQuestions>, ProblemHttpResult>> AnswerOnReconstruction(
        Store store,
        Pod pod,
        ReconstructionAnswer answer
    ) => store.InTransaction(work => RecordAnswer(work, pod, answer));

    private static Task<Results<Ok<MeterQuestions>, ProblemHttpResult>> AnswerOnKeptMonths(
        Store store,
        Pod pod,
        KeptMonthsAnswer answer
    ) => store.InTransaction(work => RecordAnswer(work, pod, answer));

    private static async Task<Results<Ok<MeterQuestions>, ProblemHttpResult>> RecordAnswer(
        UnitOfWork work,
        Pod pod,
        ReconstructionAnswer answer
    )
    {
        var meters = await MeterBatch.Lock(work, [pod]);
        if (answer.ToEvent(meters[pod]) is not { } answered)
        {
            return Refuse.NotFound($"reconstruction {answer.Reconstruction} for {pod}");
        }

        if ((CheckReason(answer.Reason) ?? ReconstructionAnswer.FindObstacle(meters[pod], answered)) is { } cause)
        {
            return Refuse.Because(cause);
        }

        return await Record(meters, pod, answered);
    }

    private static async Task<Results<Ok<MeterQuestions>, ProblemHttpResult>> RecordAnswer(
        UnitOfWork work,
        Pod pod,
        KeptMonthsAnswer answer
    )
    {
        var meters = await MeterBatch.Lock(work, [pod]);
        if (meters[pod].Kept.Count == 0)
        {
            return Refuse.NotFound($"kept month for {pod}");
        }

        if (CheckReason(answer.Reason) is { } cause)
        {
            return Refuse.Because(cause);
        }

        return await Record(meters, pod, new KeptMonthsDecided(answer.Answer, answer.Reason));
    }

    private static string? CheckReason(string? reason) =>
        string.IsNullOrWhiteSpace(reason) ? "an answer needs a reason" : SupplyOrders.Text("reason", reason);

    /// <returns>What is still open on the POD.</returns>
    private static async Task<Ok<MeterQuestions>> Record(MeterBatch meters, Pod pod, IMeterEvent answered)
    {
        meters.Record(pod, answered);
        await meters.Save();
        return TypedResults.Ok(MeterQuestions.FromMeter(meters[pod]));
    }
}
