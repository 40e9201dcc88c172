using System.ComponentModel;
using Billing.Invoicing.Common.Failures;
using Billing.Invoicing.Companies;
using Billing.Platform.Api;
using Billing.Platform.DryRuns;
using Billing.Platform.Storage;
using Billing.Pricing.Calendar;
using Billing.ServiceDefaults.Companies;
using Microsoft.AspNetCore.Http.HttpResults;

namespace Billing.Invoicing.Documents.Printing;

internal static class PrintBatchRoutes
{
    public static void MapPrintBatches(this IEndpointRouteBuilder routes)
    {
        routes
            .MapPost("/print-batches", MakeBatch)
            .WithoutDryRun("it makes files, and changes no amount")
            .WithSummary(
                $"Gathers up to {PrintCommands.MostDocuments} documents that are to go on paper, "
                    + "and records them as sent"
            );
        routes.MapGet("/print-batches", ListBatches).WithSummary("The print batches, oldest first");
        routes.MapGet("/print-batches/{id}/zip", DownloadZip).WithSummary("A batch's PDFs");
    }

    private static async Task<Results<Ok<PrintBatch>, ProblemHttpResult>> MakeBatch(
        Store store,
        FailureCommands failures,
        CompanyStore companies,
        IClock clock
    )
    {
        if (await companies.Load() is { CanIssue: false })
        {
            return Refuse.Because(CompanyValues.NotSet);
        }

        var batch = await store.InTransaction(work => PrintCommands.MakeBatch(work, store, failures, clock.Today()));
        return batch is null ? Refuse.Because("no document is waiting to be printed") : TypedResults.Ok(batch);
    }

    private static async Task<Page<PrintBatch>> ListBatches(
        Store store,
        [Description("Newest first")] bool? newest,
        [AsParameters] PageRequest page
    )
    {
        await using var session = store.OpenReadSession();
        return await page.Fetch(session.Query<PrintBatch>(), newest);
    }

    private static async Task<Results<FileContentHttpResult, ProblemHttpResult>> DownloadZip(Store store, string id)
    {
        var batch = await store.Find<PrintBatch>(id);
        return await store.Download(batch?.Sha256, $"{id}.zip", $"print batch {id}");
    }
}
