using System.ComponentModel;
using Billing.Inputs;
using Billing.Platform.Api;
using Billing.Platform.Files;
using Billing.Platform.Messaging;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.Http.HttpResults;

namespace Billing.Gateway.Files;

/// <summary>One record for the upload, and one for each file inside it if it is a zip.</summary>
internal sealed record Uploaded(IReadOnlyList<FileRecord> Files);

internal static class FileRoutes
{
    public static void MapFiles(this WebApplication app)
    {
        var files = app.MapGroup("/api/files").WithTags("Files");

        files.MapPost("", Receive).WithSummary("Imports any input file or zip, sent as the body or as a form's files. It is recognised by its content");

        files.MapGet("", async (Backends backends, [AsParameters] PageRequest page, CancellationToken cancel) =>
        {
            var path = $"/internal/files?limit={page.Size()}&after={Uri.EscapeDataString(page.After ?? "")}";
            var lists = await Task.WhenAll(FileIntake.Keepers.Select(service => backends.Get<List<FileRecord>>(service, path, cancel)));
            return page.Sort(lists.SelectMany(list => list!), file => file.Cursor);
        }).WithSummary("The files received, oldest first");

        files.MapGet("/{id}", async (Backends backends, string id, CancellationToken cancel) => (await Find(backends, id, cancel)).File.OrNotFound($"file {id}"))
            .WithSummary("What became of a file: rows taken, and each refused row with its line and cause");

        files.MapGet("/{id}/original", async Task<Results<FileContentHttpResult, ProblemHttpResult>> (Backends backends, string id, CancellationToken cancel) =>
            await Find(backends, id, cancel) is ({ } file, var keeper)
                ? TypedResults.File((await backends.GetBytes(keeper, $"/internal/files/{file.Id}/original", cancel))!, "application/octet-stream", Path.GetFileName(file.Name))
                : Refuse.NotFound($"file {id}"))
            .WithSummary("The file as it was received");
    }

    private static async Task<Results<Ok<Uploaded>, ProblemHttpResult>> Receive(
        HttpRequest request,
        FileIntake intake,
        [Description("The file's name. An SII flow's timestamp is only there")] string? name,
        [Description("For a curve export whose name has no POD")] Pod? pod,
        [Description("Take it as new, even if the same file was imported before")] bool? again,
        CancellationToken cancel)
    {
        if (request.ContentLength > Limits.UploadBytes)
        {
            throw new BadHttpRequestException(FileIntake.TooLarge(Limits.UploadBytes), StatusCodes.Status413PayloadTooLarge);
        }

        // Either way the framework spools the body to disk, so its size is known before any of it is in memory.
        request.HttpContext.Features.GetRequiredFeature<IHttpMaxRequestBodySizeFeature>().MaxRequestBodySize = Limits.UploadBytes;
        var parts = await Parts(request, cancel);

        // A 413 says that nothing was kept, so it must come before the first import.
        parts.ForEach(part => FileIntake.CheckSize(part.Content));
        List<FileRecord> records = [];
        foreach (var (ownName, content) in parts)
        {
            records.AddRange(await intake.Take(new Upload(name ?? ownName ?? "upload", pod, again ?? false), content, cancel));
        }

        var files = records.FindAll(file => file.Kind != FileKind.Archive);
        if (files.Exists(file => file.Status != FileStatus.Refused))
        {
            return TypedResults.Ok(new Uploaded(records));
        }

        var refusal = Refuse.Because([.. files.SelectMany(file => file.Problems, (file, problem) => problem.In(file.Name)).Take(20).DefaultIfEmpty("the upload holds no file")]);
        refusal.ProblemDetails.Extensions["files"] = records;
        return refusal;
    }

    /// <summary>The streams are views of the spooled body, which goes with the request.</summary>
    private static async Task<List<(string? Name, Stream Content)>> Parts(HttpRequest request, CancellationToken cancel)
    {
        if (request.ContentType?.StartsWith("multipart/form-data", StringComparison.OrdinalIgnoreCase) != true)
        {
            request.EnableBuffering();
            await request.Body.CopyToAsync(Stream.Null, cancel);
            request.Body.Position = 0;
            return [(null, request.Body)];
        }

        try
        {
            return [.. (await request.ReadFormAsync(cancel)).Files.Select(part => (part.FileName, part.OpenReadStream()))];
        }
        catch (Exception e) when (e is InvalidDataException or IOException and not BadHttpRequestException)
        {
            throw new BadHttpRequestException($"The form cannot be read: {e.Message}");
        }
    }

    private static async Task<(FileRecord? File, Service Keeper)> Find(Backends backends, string id, CancellationToken cancel) => id.All(char.IsAsciiHexDigit)
        ? (await Task.WhenAll(FileIntake.Keepers.Select(async keeper => (File: await backends.Get<FileRecord>(keeper, $"/internal/files/{id}", cancel), keeper))))
            .FirstOrDefault(found => found.File is not null)
        : default;
}
