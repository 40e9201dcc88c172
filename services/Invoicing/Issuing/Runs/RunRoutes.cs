using System.ComponentModel;
using Billing.Invoicing.Common;
using Billing.Invoicing.Issuing.Previews;
using Billing.Platform.Api;
using Billing.Platform.DryRuns;
using Billing.Platform.Storage;
using Billing.Pricing.Calendar;
using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.AspNetCore.Mvc;

namespace Billing.Invoicing.Issuing.Runs;

internal sealed record StartRun(RunScope Scope = RunScope.All);

/// <param name="Deadline">
/// The first day on which a plan has a deadline, or an unpaid bill its next step. Any run on or after it fires that.
/// </param>
internal sealed record NextRun(LocalDate Day, LocalDate? Deadline);

internal static class RunRoutes
{
    public static IEndpointRouteBuilder MapRuns(this IEndpointRouteBuilder api)
    {
        var runs = api.MapGroup("/runs").WithTags("Runs");
        runs.MapPost("", Start)
            .WithoutDryRun("it starts a run, for which there is the preview")
            .WithSummary("Starts a bill run for today. However often it is started, nothing is billed twice");
        runs.MapGet("", ListRuns).WithSummary("The runs, oldest first");
        runs.MapGet("/next", GetNextRun).WithSummary("The day of the next monthly run, and of the next deadline");
        runs.MapPost("/preview", StartPreview)
            .WithoutDryRun("it is a trial itself")
            .WithSummary("Starts working out what a run would issue today. Nothing is numbered or billed");
        runs.MapGet("/preview", GetPreview).WithSummary("The latest preview, as far as it has come");
        runs.MapGet("/{id}", GetRun).WithSummary("A run's progress");
        return api;
    }

    private static async Task<Accepted<RunView>> Start(
        Store store,
        IClock clock,
        RunSignal worker,
        StartRun? request,
        [FromHeader(Name = "Idempotency-Key")]
        [Description("The same key again that day gives the same run, even a finished one")]
            string? key
    )
    {
        var scope = request?.Scope ?? RunScope.All;
        var requestKey = string.IsNullOrEmpty(key) ? null : Fingerprint.Compute(key);
        var run = await store.InTransaction(async work =>
        {
            await work.Lock(Locks.Runs);
            return await RunCommands.Start(work, clock.Today(), scope, requestKey);
        });
        worker.Wake();
        return TypedResults.Accepted($"/api/runs/{run.Id}", RunView.From(run));
    }

    private static async Task<Page<RunView>> ListRuns(
        Store store,
        [Description("Newest first")] bool? newest,
        [AsParameters] PageRequest page
    )
    {
        await using var session = store.OpenReadSession();
        var runs = await page.Fetch(session.Query<BillRun>(), newest);
        return runs.Select(RunView.From);
    }

    private static async Task<NextRun> GetNextRun(Store store, IClock clock, RunSettings settings)
    {
        await using var session = store.OpenReadSession();
        var day = await RunQueries.NextMonthlyDay(session, clock.Today(), settings);
        var deadline = await DueWorkQueries.NextDeadline(session);
        return new NextRun(day, deadline);
    }

    private static async Task<Accepted<RunPreview>> StartPreview(Store store, IClock clock, PreviewWorker worker)
    {
        var preview = await store.InTransaction(work => PreviewWorker.StartPreview(work, clock.Today()));
        worker.Wake();
        return TypedResults.Accepted("/api/runs/preview", preview);
    }

    private static async Task<Results<Ok<RunPreview>, ProblemHttpResult>> GetPreview(Store store)
    {
        var preview = await store.Find<RunPreview>(RunPreview.Key);
        return preview.OrNotFound("preview yet");
    }

    private static async Task<Results<Ok<RunView>, ProblemHttpResult>> GetRun(Store store, string id)
    {
        var run = await store.Find<BillRun>(id);
        return run is null ? Refuse.NotFound($"run {id}") : TypedResults.Ok(RunView.From(run));
    }
}
