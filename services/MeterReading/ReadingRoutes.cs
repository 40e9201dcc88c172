using Billing.Inputs;
using Billing.MeterReading.Intake;
using Billing.MeterReading.Measuring;
using Billing.MeterReading.Meters;
using Billing.Platform.Api;
using Billing.Platform.Storage;
using Billing.Pricing.Calendar;
using Billing.ServiceDefaults.Api;
using Microsoft.AspNetCore.Http.HttpResults;

namespace Billing.MeterReading;

/// <param name="Counts">
/// Whether consumption is worked out from it. It is not when a better one exists, or when it is out of line with its
/// neighbours.
/// </param>
internal sealed record ReadingView(RegisterReading Reading, string Source, bool Counts, string? Reason);

internal sealed record PodReadings(
    IReadOnlyList<ReadingView> Readings,
    IReadOnlyList<Sourced<PeriodConsumption>> Quantities,
    IReadOnlyList<CurveDayTotal> CurveDays
);

internal sealed record ConsumptionVersions(IReadOnlyList<MonthConsumption> Versions);

internal sealed record MonthlyConsumption(IReadOnlyList<MonthConsumption> Months);

internal static class ReadingRoutes
{
    public static void MapReadings(this IEndpointRouteBuilder api)
    {
        var routes = api.MapGroup("").WithTags("Readings");

        routes
            .MapGet("/readings/{pod}", async (Store store, Pod pod) =>
                (
                    await store.LoadHistory<Meter>(pod.ToString()) is { } history ? ViewOf(pod, history) : null
                ).OrNotFound($"data for {pod}")
            )
            .WithSummary("Every version of a POD's readings, and the daily totals of its curve");

        routes
            .MapPost(
                "/readings/{pod}",
                async Task<Results<Ok<ReadingView>, ProblemHttpResult>> (
                    Store store,
                    IClock clock,
                    Pod pod,
                    TypedReading typed
                ) =>
                    typed.FindMistakes(clock.Today()).ToList() is { Count: > 0 } mistakes
                        ? Refuse.Because(mistakes)
                        : TypedResults.Ok(await store.InTransaction(work => Record(work, pod, typed, clock.Now())))
            )
            .WithSummary("Enters a self-reading, or corrects or cancels a reading");

        routes
            .MapGet("/supplies/{id}/consumption", async (Store store, SupplyId id) =>
                new MonthlyConsumption([
                    .. ((await store.LoadHistory<Meter>(id.Pod.ToString()))?.EventsOfType<ConsumptionSettled>() ?? [])
                        .Select(settled => settled.Consumption)
                        .Where(month => month.Supply == id)
                        .GroupBy(month => month.Month, (_, versions) => versions.Last())
                        .OrderBy(month => month.Month),
                ])
            )
            .WithSummary("The latest version of each month's consumption");

        routes
            .MapGet("/supplies/{id}/consumption/{month}", async (Store store, SupplyId id, string month) =>
            {
                var wanted = RouteParameters.ParseMonth(month);
                var versions = (await store.LoadHistory<Meter>(id.Pod.ToString()))
                    ?.EventsOfType<ConsumptionSettled>()
                    .Select(settled => settled.Consumption)
                    .Where(each => (each.Supply, each.Month) == (id, wanted))
                    .ToList();
                return (versions is { Count: > 0 } ? new ConsumptionVersions(versions) : null).OrNotFound(
                    $"consumption of {id} for {month}"
                );
            })
            .WithSummary("Every version of a month's consumption, with how it was worked out");
    }

    private static async Task<ReadingView> Record(UnitOfWork work, Pod pod, TypedReading typed, LocalDateTime now)
    {
        var meters = await MeterBatch.Lock(work, [pod]);
        if (typed.ToEvent(meters[pod], pod, now) is { } received)
        {
            meters.Record(pod, received);
        }

        await meters.Save();
        var latest = meters[pod]
            .Readings.Where(each => (each.Value.Day, each.Value.Kind) == (typed.Day, typed.Of))
            .MaxBy(each => each.Value.Stamp, Stamp.Order)!;
        return ViewOf(new ReadingReceived(latest, typed.Reason), new ConsumptionTimeline(meters[pod]));
    }

    private static PodReadings ViewOf(Pod pod, History history)
    {
        var meter = history
            .EventsOfType<IMeterEvent>()
            .Aggregate(new Meter(pod.ToString()), (state, happened) => state.Apply(happened));
        var timeline = new ConsumptionTimeline(meter);
        return new PodReadings(
            [
                .. history
                    .EventsOfType<ReadingReceived>()
                    .OrderBy(each => each.Reading.Value.Day)
                    .Select(each => ViewOf(each, timeline)),
            ],
            meter.Periods,
            meter.CurveDays
        );
    }

    private static ReadingView ViewOf(ReadingReceived received, ConsumptionTimeline timeline)
    {
        var (reading, source) = received.Reading;
        var counts = timeline.Readings.Any(mark =>
            (mark.Day, mark.Kind, mark.Stamp, mark.Source) == (reading.Day, reading.Kind, reading.Stamp, source)
        );
        return new ReadingView(reading, source, counts, received.Note);
    }
}
