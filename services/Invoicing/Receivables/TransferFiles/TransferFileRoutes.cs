using System.ComponentModel;
using Billing.Invoicing.Common;
using Billing.Invoicing.Receivables.BankMovements;
using Billing.Invoicing.Receivables.Refunds;
using Billing.Platform.Api;
using Billing.Platform.DryRuns;
using Billing.Platform.Storage;
using Microsoft.AspNetCore.Http.HttpResults;

namespace Billing.Invoicing.Receivables.TransferFiles;

internal static class TransferFileRoutes
{
    public static IEndpointRouteBuilder MapTransferFiles(this IEndpointRouteBuilder api)
    {
        var transfers = api.MapGroup("/transfers").WithTags("Refunds");
        transfers
            .MapPost("", MakeFiles)
            .WithoutDryRun("it makes files, and changes no amount")
            .WithSummary("Makes transfer files for the refunds that are owed. No refund goes into a second");
        transfers.MapGet("", ListFiles).WithSummary("The transfer files, oldest first");
        transfers.MapGet("/{id}/xml", DownloadFile).WithSummary("The file, for the bank");
        transfers
            .MapPost("/{id}/withdrawal", Withdraw)
            .WithSummary("Withdraws a file, or one transfer by its EndToEndId. Its refunds go into the next file");
        transfers.MapPost("/{id}/take-back", TakeBack).WithSummary("Takes back a withdrawal");
        return api;
    }

    private static Task<Results<Ok<TransfersMade>, ProblemHttpResult>> MakeFiles(
        TransferFileCommands transferFiles,
        MakeTransfers? request
    ) => transferFiles.Make(request ?? new MakeTransfers());

    private static async Task<Page<TransferFile>> ListFiles(
        Store store,
        [Description("Newest first")] bool? newest,
        [AsParameters] PageRequest page
    )
    {
        await using var session = store.OpenReadSession();
        return await page.Fetch(session.Query<TransferFile>(), newest);
    }

    private static async Task<Results<FileContentHttpResult, ProblemHttpResult>> DownloadFile(Store store, string id)
    {
        var file = await store.Find<TransferFile>(id);
        if (file is { Withdrawn.Count: > 0 })
        {
            return Refuse.Because("all or part of it is withdrawn, so it must not go to the bank");
        }

        await using var session = store.OpenReadSession();
        var refunds = await session.LoadMany<Refund>(file?.Transfers.Select(transfer => transfer.Refund) ?? []);
        if (refunds.Find(refund => refund is { Paid: true, Movement: null }) is { } paid)
        {
            return Refuse.Because($"the refund {paid.Id} is paid already");
        }

        return await store.Download(file?.Sha256, $"{id}.xml", $"transfer file {id}");
    }

    private static Task<Results<Ok<TransferFile>, ProblemHttpResult>> Withdraw(
        MoneyCommands money,
        string id,
        WithReason request
    ) => money.Act(records => new TransferFileActions(records).Withdraw(id, request.Reason));

    private static Task<Results<Ok<TransferFile>, ProblemHttpResult>> TakeBack(
        MoneyCommands money,
        string id,
        WithReason request
    ) => money.Act(records => new TransferFileActions(records).TakeBack(id, request.Reason));
}
