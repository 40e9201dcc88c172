using System.ComponentModel;
using Billing.Invoicing.Common;
using Billing.Invoicing.Issuing.Previews;
using Billing.Platform.Api;
using Billing.Platform.Storage;
using Billing.Pricing.Calendar;

namespace Billing.Invoicing.Issuing.Runs;

internal sealed record StartRun(RunScope Scope = RunScope.All);

/// <param name="Deadline">
/// The first day on which a plan has a deadline, or an unpaid bill its next step. Any run on or after it fires that.
/// </param>
internal sealed record NextRun(LocalDate Day, LocalDate? Deadline);

/// <param name="Total">The sum of the totals of the bills issued.</param>
/// <param name="Held">How many bills were held when it finished.</param>
/// <param name="Seen">How many of the <paramref name="Accounts"/> a run of all has been through.</param>
internal sealed record RunView(
    string Id,
    LocalDate Day,
    RunScope Scope,
    RunState State,
    int Issued,
    decimal Total,
    int? Held,
    int Accounts,
    int Seen
)
{
    public static RunView From(BillRun run) =>
        new(run.Id, run.Day, run.Scope, run.State, run.Issued, run.Total, run.Held, run.Accounts, run.Seen);
}

internal static class RunRoutes
{
    public static IEndpointRouteBuilder MapRuns(this IEndpointRouteBuilder api)
    {
        var runs = api.MapGroup("/runs").WithTags("Runs");

        runs.MapPost(
                "",
                async (
                    Store store,
                    IClock clock,
                    RunSignal worker,
                    StartRun? request,
                    [
                        Microsoft.AspNetCore.Mvc.FromHeader(Name = "Idempotency-Key"),
                        Description("The same key again that day gives the same run, even a finished one")
                    ]
                        string? key
                ) =>
                {
                    var run = await store.InTransaction(async work =>
                    {
                        await work.Lock(Locks.Runs);
                        return await BillRun.Start(
                            work,
                            clock.Today(),
                            request?.Scope ?? RunScope.All,
                            key is { Length: > 0 } ? Fingerprint.Compute(key) : null
                        );
                    });
                    worker.Wake();
                    return TypedResults.Accepted($"/api/runs/{run.Id}", RunView.From(run));
                }
            )
            .WithSummary("Starts a bill run for today. However often it is started, nothing is billed twice");

        runs.MapGet(
                "",
                async (Store store, [Description("Newest first")] bool? newest, [AsParameters] PageRequest page) =>
                {
                    await using var session = store.OpenReadSession();
                    return (await page.Fetch(session.Query<BillRun>(), newest)).Select(RunView.From);
                }
            )
            .WithSummary("The runs, oldest first");

        runs.MapGet("/next", async (Store store, IClock clock, RunSettings settings) =>
            {
                await using var session = store.OpenReadSession();
                return new NextRun(
                    await BillRun.NextDay(session, clock.Today(), settings),
                    await RunSteps.NextDeadline(session)
                );
            })
            .WithSummary("The day of the next monthly run, and of the next deadline");

        runs.MapPost("/preview", async (Store store, IClock clock, PreviewWorker worker) =>
            {
                var preview = await store.InTransaction(work => RunPreview.Start(work, clock.Today()));
                worker.Wake();
                return TypedResults.Accepted("/api/runs/preview", preview);
            })
            .WithSummary("Starts working out what a run would issue today. Nothing is numbered or billed");

        runs.MapGet("/preview", async (Store store) =>
                (await store.Find<RunPreview>(RunPreview.Key)).OrNotFound("preview yet")
            )
            .WithSummary("The latest preview, as far as it has come");

        runs.MapGet("/{id}", async (Store store, string id) =>
                (await store.Find<BillRun>(id) is { } run ? RunView.From(run) : null).OrNotFound($"run {id}")
            )
            .WithSummary("A run's progress");
        return api;
    }
}
