using System.ComponentModel;
using Billing.Gateway.DryRuns;
using Billing.Inputs;
using Billing.Platform.Api;
using Billing.Platform.DryRuns;
using Billing.ServiceDefaults.Api;
using Billing.ServiceDefaults.Files;
using Microsoft.AspNetCore.Http.HttpResults;

namespace Billing.Gateway.Files;

/// <summary>One record for the upload, and one for each file inside it if it is a zip.</summary>
internal sealed record Uploaded(IReadOnlyList<FileRecord> Files);

internal sealed record DismissFile(string Reason);

internal static class FileRoutes
{
    private const int MostCauses = 20;

    public static void MapFiles(this WebApplication app)
    {
        var files = app.MapGroup("/api/files").WithTags("Files");

        files
            .MapPost("", Receive)
            .WithMetadata(Uploads.SizeLimit, DryRunRule.Allowed)
            .WithSummary(
                "Imports any input file or zip, sent as the body or as a form's files. It is recognised by its content"
            );
        files.MapGet("", List).WithSummary("The files received, oldest first");
        files
            .MapGet("/{id}", Find)
            .WithSummary("What became of a file: rows taken, and each refused row with its line and cause");
        files.MapGet("/{id}/original", DownloadOriginal).WithSummary("The file as it was received");
        files.MapPost("/{id}/dismissal", Dismiss).WithSummary("Says that a file's refused rows have been dealt with");
        files
            .MapPost("/rereading", ReadAllAgain)
            .WithSummary("Reads again, oldest first, every file that an earlier release misread");
        files
            .MapPost("/{id}/rereading", ReadAgain)
            .WithSummary("Reads again a misread file, or one of no known kind. Billed months are rated again");
        files
            .MapPost("/{id}/misreading-dismissal", DismissMisreading)
            .WithSummary("Leaves a misread file as it was read");
        files.MapPost("/{id}/reopening", Reopen).WithSummary("Takes back a dismissal: the file needs attention again");
        files
            .MapPost("/{id}/take-back", TakeBack)
            .WithMetadata(DryRunRule.Allowed)
            .WithSummary("Takes back a file of meter data, prices or rates. What held before it holds again");
    }

    private static async Task<Results<Ok<Uploaded>, JsonHttpResult<DryRunAnswer>, ProblemHttpResult>> Receive(
        HttpRequest request,
        FileIntake intake,
        [Description("The file's name. An SII flow's timestamp is only there")] string? name,
        [Description("For a curve export whose name has no POD")] Pod? pod,
        [Description("Take it as new, even if the same file was imported before")] bool? again,
        CancellationToken cancel
    )
    {
        if (request.IsDryRun())
        {
            var (file, effect) = await Uploads.Try(request, intake, name, pod, again ?? false);
            var answer = new DryRunAnswer(new Uploaded([file]), effect);
            return RefuseIfNoneIsTaken([file]) is { } wouldBeRefused ? wouldBeRefused : TypedResults.Json(answer);
        }

        var records = await Uploads.Import(request, intake, name, pod, again ?? false, cancel);
        return RefuseIfNoneIsTaken(records) is { } refusal ? refusal : TypedResults.Ok(new Uploaded(records));
    }

    private static ProblemHttpResult? RefuseIfNoneIsTaken(List<FileRecord> records)
    {
        var files = records.FindAll(file => file.Kind != FileKind.Archive);
        if (files.Exists(file => file.Status != FileStatus.Refused))
        {
            return null;
        }

        var refusal = Refuse.Because([
            .. files
                .SelectMany(file => file.Problems, (file, problem) => problem.In(file.Name))
                .Take(MostCauses)
                .DefaultIfEmpty("the upload holds no file"),
        ]);
        refusal.ProblemDetails.Extensions["files"] = records;
        return refusal;
    }

    private static Task<Page<FileRecord>> List(
        StoredFileClient files,
        [Description("Only those with refused rows that nobody has dismissed")] bool? attention,
        [Description("Newest first")] bool? newest,
        [AsParameters] PageRequest page,
        [Description("Only those that an earlier release misread, and that wait for the office's word")] bool? misread,
        CancellationToken cancel
    ) => files.List(page, attention ?? false, newest ?? false, cancel, misread: misread ?? false);

    private static async Task<Results<Ok<FileRecord>, ProblemHttpResult>> Find(
        StoredFileClient files,
        string id,
        CancellationToken cancel
    )
    {
        var stored = await files.Find(id, cancel);
        return stored is null ? Refuse.NotFound($"file {id}") : TypedResults.Ok(stored.File);
    }

    private static async Task<Results<FileContentHttpResult, ProblemHttpResult>> DownloadOriginal(
        StoredFileClient files,
        string id,
        CancellationToken cancel
    )
    {
        if (await files.Find(id, cancel) is not { } stored)
        {
            return Refuse.NotFound($"file {id}");
        }

        var content = await files.LoadOriginal(stored, cancel);
        return TypedResults.File(content, "application/octet-stream", Path.GetFileName(stored.File.Name));
    }

    private static async Task<Results<Ok<FileRecord>, ProblemHttpResult>> Dismiss(
        StoredFileClient files,
        string id,
        DismissFile request,
        CancellationToken cancel
    )
    {
        if (await files.FindRefused(id, cancel) is not { } stored)
        {
            return Refuse.NotFound($"file {id}");
        }

        if (SupplyOrders.Text("reason", request.Reason) is { } cause)
        {
            return Refuse.Because(cause);
        }

        return TypedResults.Ok(await files.Dismiss(stored, request.Reason, cancel));
    }

    private static async Task<Results<Ok<FileRecord>, JsonHttpResult<DryRunAnswer>, ProblemHttpResult>> Reopen(
        StoredFileClient files,
        string id,
        GivenReason request,
        CancellationToken cancel
    ) => ToAnswer(await new FileCorrectionCommands(files).Reopen(id, request, cancel), id);

    private static async Task<Results<Ok<FileRecord>, JsonHttpResult<DryRunAnswer>, ProblemHttpResult>> TakeBack(
        HttpRequest http,
        StoredFileClient files,
        string id,
        GivenReason request,
        CancellationToken cancel
    )
    {
        var commands = new FileCorrectionCommands(files);
        var correction = http.IsDryRun()
            ? await commands.TryTakingBack(id, request, cancel)
            : await commands.TakeBack(id, request, cancel);
        return ToAnswer(correction, id);
    }

    private static Results<Ok<FileRecord>, JsonHttpResult<DryRunAnswer>, ProblemHttpResult> ToAnswer(
        FileCorrection? correction,
        string id
    ) =>
        correction switch
        {
            null => Refuse.NotFound($"file {id}"),
            { Refusal: { } cause } => Refuse.Because(cause),
            { Effect: { } effect } => TypedResults.Json(new DryRunAnswer(correction.File, effect)),
            _ => TypedResults.Ok(correction.File),
        };

    private static Task<FilesReadAgain> ReadAllAgain(MisreadFileCommands misread, CancellationToken cancel) =>
        misread.ReadAllAgain(cancel);

    private static async Task<Results<Ok<FileRecord>, ProblemHttpResult>> ReadAgain(
        StoredFileClient files,
        MisreadFileCommands misread,
        string id,
        CancellationToken cancel
    )
    {
        if (await files.FindMisread(id, cancel) is not { } stored)
        {
            return Refuse.NotFound($"file {id}");
        }

        if (MisreadFileCommands.CheckRereading(stored.File) is { } cause)
        {
            return Refuse.Because(cause);
        }

        return TypedResults.Ok(await misread.ReadAgain(stored, cancel));
    }

    private static async Task<Results<Ok<FileRecord>, ProblemHttpResult>> DismissMisreading(
        StoredFileClient files,
        string id,
        DismissFile request,
        CancellationToken cancel
    )
    {
        if (await files.FindMisread(id, cancel) is not { } stored)
        {
            return Refuse.NotFound($"file {id}");
        }

        if (MisreadFileCommands.CheckDismissal(stored.File, request.Reason) is { } cause)
        {
            return Refuse.Because(cause);
        }

        return TypedResults.Ok(await files.DismissMisreading(stored, request.Reason, cancel));
    }
}
