using System.ComponentModel;
using Billing.Invoicing.Common;
using Billing.Platform.Api;
using Billing.Platform.DryRuns;
using Billing.Platform.Storage;
using Microsoft.AspNetCore.Http.HttpResults;

namespace Billing.Invoicing.Receivables.DirectDebits;

internal static class DebitRoutes
{
    public static IEndpointRouteBuilder MapDebits(this IEndpointRouteBuilder api)
    {
        var debits = api.MapGroup("/debits").WithTags("Payments");
        debits
            .MapPost("", MakeFiles)
            .WithoutDryRun("it makes files, and changes no amount")
            .WithSummary(
                "Makes direct debit files for the bills that fall due, one for each day of collection. "
                    + "No bill goes into a second"
            );
        debits.MapGet("", ListFiles).WithSummary("The direct debit files, oldest first");
        debits.MapGet("/{id}/xml", DownloadFile).WithSummary("The file, for the bank");
        return api;
    }

    private static async Task<Results<Ok<DebitsMade>, ProblemHttpResult>> MakeFiles(
        DebitFileCommands debitFiles,
        RunSignal runs,
        MakeDebits? request
    )
    {
        var made = await debitFiles.Make(request ?? new MakeDebits());
        runs.Wake();
        return made;
    }

    private static async Task<Page<DebitFile>> ListFiles(
        Store store,
        [Description("Newest first")] bool? newest,
        [AsParameters] PageRequest page
    )
    {
        await using var session = store.OpenReadSession();
        return await page.Fetch(session.Query<DebitFile>(), newest);
    }

    private static async Task<Results<FileContentHttpResult, ProblemHttpResult>> DownloadFile(Store store, string id)
    {
        var file = await store.Find<DebitFile>(id);
        return await store.Download(file?.Sha256, $"{id}.xml", $"debit file {id}");
    }
}
