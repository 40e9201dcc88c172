using Billing.MeterReading.Intake;
using Billing.MeterReading.Meters;
using Billing.Platform.Api;
using Billing.Platform.Storage;
using Billing.Pricing.Calendar;
using Billing.ServiceDefaults.Api;
using Microsoft.AspNetCore.Http.HttpResults;

namespace Billing.MeterReading.Readings;

internal static class ReadingRoutes
{
    public static void MapReadings(this IEndpointRouteBuilder api)
    {
        var routes = api.MapGroup("").WithTags("Readings");

        routes
            .MapGet("/readings/{pod}", GetReadings)
            .WithSummary("Every version of a POD's readings, and the daily totals of its curve");
        routes
            .MapPost("/readings/{pod}", EnterReading)
            .WithSummary("Enters a self-reading, or corrects or cancels a reading");
        routes
            .MapGet("/supplies/{id}/consumption", GetConsumption)
            .WithSummary("The latest version of each month's consumption");
        routes
            .MapGet("/supplies/{id}/consumption/{month}", GetMonthVersions)
            .WithSummary("Every version of a month's consumption, with how it was worked out");
    }

    private static async Task<Results<Ok<PodReadings>, ProblemHttpResult>> GetReadings(Store store, Pod pod)
    {
        var history = await store.LoadHistory<Meter>(pod.ToString());
        var events = history?.EventsOfType<IMeterEvent>().ToList() ?? [];
        var curves = await LoadCurves(store, pod);
        var readings = events.Count + curves.Count > 0 ? PodReadings.FromEvents(pod, events, curves) : null;
        return readings.OrNotFound($"data for {pod}");
    }

    private static async Task<Results<Ok<ReadingView>, ProblemHttpResult>> EnterReading(
        Store store,
        IClock clock,
        Pod pod,
        TypedReading typed
    )
    {
        var mistakes = typed.FindMistakes(clock.Today()).ToList();
        if (mistakes.Count > 0)
        {
            return Refuse.Because(mistakes);
        }

        return TypedResults.Ok(await store.InTransaction(work => RecordReading(work, pod, typed, clock.Now())));
    }

    private static async Task<MonthlyConsumption> GetConsumption(Store store, SupplyId id)
    {
        var versions = await LoadConsumptionVersions(store, id);
        var latest = versions.GroupBy(version => version.Month).Select(month => month.Last());
        return new MonthlyConsumption([.. latest.OrderBy(version => version.Month)]);
    }

    private static async Task<Results<Ok<ConsumptionVersions>, ProblemHttpResult>> GetMonthVersions(
        Store store,
        SupplyId id,
        string month
    )
    {
        var wanted = RouteParameters.ParseMonth(month);
        var allVersions = await LoadConsumptionVersions(store, id);
        var versions = allVersions.Where(version => version.Month == wanted).ToList();
        var answer = versions.Count > 0 ? new ConsumptionVersions(versions) : null;
        return answer.OrNotFound($"consumption of {id} for {month}");
    }

    private static async Task<ReadingView> RecordReading(
        UnitOfWork work,
        Pod pod,
        TypedReading typed,
        LocalDateTime now
    )
    {
        var meters = await MeterBatch.Lock(work, [pod]);
        if (typed.ToEvent(meters[pod], pod, now) is { } received)
        {
            meters.Record(pod, received);
        }

        await meters.Save();

        var meter = meters[pod];
        var latest = meter.FindVersions(typed.Day, typed.Of).MaxBy(version => version.Value.Stamp, Stamp.Order)
            ?? throw new InvalidOperationException($"The reading typed for {pod} was not recorded.");
        return ReadingView.From(new ReadingReceived(latest, typed.Reason), new DataVerdicts(meter));
    }

    /// <summary>A month in which no day counts has left no trace in the meter, so every month is asked for.</summary>
    private static async Task<List<CurveMonth>> LoadCurves(Store store, Pod pod)
    {
        await using var session = store.OpenReadSession();
        var ids = Rome.BillableDays.EachMonth().Select(month => CurveMonth.IdFor(pod, month));
        return await session.LoadMany<CurveMonth>(ids);
    }

    /// <summary>Every version of every month of the supply, oldest first.</summary>
    private static async Task<IEnumerable<MonthConsumption>> LoadConsumptionVersions(Store store, SupplyId id)
    {
        var history = await store.LoadHistory<Meter>(id.Pod.ToString());
        var events = history?.EventsOfType<ConsumptionSettled>() ?? [];
        return events.Select(settled => settled.Consumption).Where(version => version.Supply == id);
    }
}
