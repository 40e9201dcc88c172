using System.ComponentModel;
using Billing.Inputs;
using Billing.Platform.Api;
using Billing.ServiceDefaults.Files;
using Microsoft.AspNetCore.Http.HttpResults;

namespace Billing.Gateway.Files;

/// <summary>One record for the upload, and one for each file inside it if it is a zip.</summary>
internal sealed record Uploaded(IReadOnlyList<FileRecord> Files);

internal sealed record DismissFile(string Reason);

internal static class FileRoutes
{
    public static void MapFiles(this WebApplication app)
    {
        var files = app.MapGroup("/api/files").WithTags("Files");

        files
            .MapPost("", Receive)
            .WithMetadata(Uploads.SizeLimit)
            .WithSummary(
                "Imports any input file or zip, sent as the body or as a form's files. It is recognised by its content"
            );

        files
            .MapGet(
                "",
                (
                    StoredFileClient shelf,
                    [Description("Only those with refused rows that nobody has dismissed")] bool? attention,
                    [Description("Newest first")] bool? newest,
                    [AsParameters] PageRequest page,
                    CancellationToken cancel
                ) => shelf.List(page, attention ?? false, newest ?? false, cancel)
            )
            .WithSummary("The files received, oldest first");

        files
            .MapGet("/{id}", async (StoredFileClient shelf, string id, CancellationToken cancel) =>
                ((await shelf.Find(id, cancel))?.File).OrNotFound($"file {id}")
            )
            .WithSummary("What became of a file: rows taken, and each refused row with its line and cause");

        files
            .MapGet(
                "/{id}/original",
                async Task<Results<FileContentHttpResult, ProblemHttpResult>> (
                    StoredFileClient shelf,
                    string id,
                    CancellationToken cancel
                ) =>
                    await shelf.Find(id, cancel) is { } kept
                        ? TypedResults.File(
                            await shelf.LoadOriginal(kept, cancel),
                            "application/octet-stream",
                            Path.GetFileName(kept.File.Name)
                        )
                        : Refuse.NotFound($"file {id}")
            )
            .WithSummary("The file as it was received");

        files
            .MapPost(
                "/{id}/dismissal",
                async Task<Results<Ok<FileRecord>, ProblemHttpResult>> (
                    StoredFileClient shelf,
                    string id,
                    DismissFile request,
                    CancellationToken cancel
                ) =>
                    await shelf.Find(id, cancel) is not { } kept ? Refuse.NotFound($"file {id}")
                    : SupplyOrders.Text("reason", request.Reason) is { } cause ? Refuse.Because(cause)
                    : TypedResults.Ok(await shelf.Dismiss(kept, request.Reason, cancel))
            )
            .WithSummary("Says that a file's refused rows have been dealt with");
    }

    private static async Task<Results<Ok<Uploaded>, ProblemHttpResult>> Receive(
        HttpRequest request,
        FileIntake intake,
        [Description("The file's name. An SII flow's timestamp is only there")] string? name,
        [Description("For a curve export whose name has no POD")] Pod? pod,
        [Description("Take it as new, even if the same file was imported before")] bool? again,
        CancellationToken cancel
    )
    {
        var records = await Uploads.Import(request, intake, name, pod, again ?? false, cancel);
        var files = records.FindAll(file => file.Kind != FileKind.Archive);
        if (files.Exists(file => file.Status != FileStatus.Refused))
        {
            return TypedResults.Ok(new Uploaded(records));
        }

        var refusal = Refuse.Because([
            .. files
                .SelectMany(file => file.Problems, (file, problem) => problem.In(file.Name))
                .Take(20)
                .DefaultIfEmpty("the upload holds no file"),
        ]);
        refusal.ProblemDetails.Extensions["files"] = records;
        return refusal;
    }
}
