using Billing.Invoicing.Common;
using Billing.Invoicing.Common.Failures;
using Billing.Invoicing.Issuing.Runs;
using Billing.Platform.Api;
using Billing.Platform.DryRuns;
using Billing.Platform.Storage;
using Billing.Pricing.Calendar;
using Microsoft.AspNetCore.Http.HttpResults;

namespace Billing.Invoicing.Issuing.Holds;

/// <param name="Subject">The id of the supply, of the document, or of the e-invoice's file.</param>
/// <param name="Cause">The type of the exception.</param>
/// <param name="Detail">The exception's own words.</param>
internal sealed record FailureView(WorkStep Step, string Subject, LocalDate Since, string Cause, string Detail)
{
    public static FailureView From(WorkFailure failure) =>
        new(failure.Step, failure.Subject, failure.Since, failure.Cause, failure.Detail);
}

internal static class FailureRoutes
{
    public static IEndpointRouteBuilder MapFailures(this IEndpointRouteBuilder api)
    {
        var failures = api.MapGroup("/failures").WithTags("Held bills");
        failures
            .MapGet("", ListFailures)
            .WithSummary("The accounts and documents for which a step has failed, while the rest went on");
        failures
            .MapPost("/retry", Retry)
            .WithoutDryRun("it starts a run, for which there is the preview")
            .WithSummary("Tries them all again, and starts a run of held bills for that");
        return api;
    }

    private static async Task<Page<FailureView>> ListFailures(Store store, [AsParameters] PageRequest page)
    {
        await using var session = store.OpenReadSession();
        var failures = await page.Fetch(session.Query<WorkFailure>());
        return failures.Select(FailureView.From);
    }

    private static async Task<Accepted<RunView>> Retry(Store store, IClock clock, RunSignal worker)
    {
        var run = await store.InTransaction(async work =>
        {
            await work.Lock(Locks.Runs);
            await FailureCommands.AskForAnotherTry(work);
            return await RunCommands.Start(work, clock.Today(), RunScope.Held);
        });
        worker.Wake();
        return TypedResults.Accepted($"/api/runs/{run.Id}", RunView.From(run));
    }
}
