using System.ComponentModel;
using Billing.Invoicing.Common;
using Billing.Invoicing.Receivables.BankMovements;
using Billing.Invoicing.Receivables.Debts;
using Billing.Platform.Api;
using Billing.Platform.DryRuns;
using Billing.Platform.Storage;
using Billing.Pricing.Calendar;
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
        debits
            .MapGet("/stalled", ListStalled)
            .WithSummary("The files that the bank has refused whole, or whose debits it is late in answering");
        debits.MapGet("/{id}", ShowFile).WithSummary("A file, with what has become of each debit");
        debits
            .MapPost("/{id}/withdrawal", Withdraw)
            .WithSummary("Withdraws a file, or one debit by its EndToEndId. Its bills go into the next file");
        debits.MapPost("/{id}/again", MakeAgain).WithSummary("Withdraws it, and makes a new file of its bills at once");
        debits
            .MapPost("/{id}/collection", MarkAsCollected)
            .WithSummary("Marks what the bank has not answered as collected. Its statement does not pay again");
        debits.MapPost("/{id}/take-back", TakeBack).WithSummary("Takes back a withdrawal or a mark");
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
        if (file is { Withdrawn.Count: > 0 })
        {
            return Refuse.Because("all or part of it is withdrawn, so it must not go to the bank");
        }

        return await store.Download(file?.Sha256, $"{id}.xml", $"debit file {id}");
    }

    private static async Task<Page<StalledDebitFile>> ListStalled(
        Store store,
        DebitSettings settings,
        IClock clock,
        [AsParameters] PageRequest page
    )
    {
        await using var session = store.OpenReadSession();
        return await DebitQueries.ListStalledFiles(session, clock.Today().PlusDays(-settings.AnswerDays), page);
    }

    private static async Task<Results<Ok<DebitFileDetails>, ProblemHttpResult>> ShowFile(Store store, string id)
    {
        if (await store.Find<DebitFile>(id) is not { } file)
        {
            return Refuse.NotFound($"debit file {id}");
        }

        await using var session = store.OpenReadSession();
        var debts = await session.LoadMany<Debt>(file.Debits.Select(Debt.IdIn).OfType<string>());
        return TypedResults.Ok(DebitFileDetails.From(file, debts));
    }

    private static Task<Results<Ok<DebitFile>, ProblemHttpResult>> Withdraw(
        MoneyCommands money,
        string id,
        WithReason request
    ) => money.Act(records => new DebitFileActions(records).Withdraw(id, request.Reason));

    private static async Task<Results<Ok<DebitsMade>, ProblemHttpResult>> MakeAgain(
        DebitFileCommands debitFiles,
        RunSignal runs,
        string id,
        MakeDebitsAgain request
    )
    {
        var made = await debitFiles.MakeAgain(id, request);
        runs.Wake();
        return made;
    }

    private static Task<Results<Ok<DebitFile>, ProblemHttpResult>> MarkAsCollected(
        MoneyCommands money,
        string id,
        WithReason request
    ) => money.Act(records => new DebitFileActions(records).MarkAsCollected(id, request.Reason));

    private static Task<Results<Ok<DebitFile>, ProblemHttpResult>> TakeBack(
        MoneyCommands money,
        string id,
        WithReason request
    ) => money.Act(records => new DebitFileActions(records).TakeBack(id, request.Reason));
}
