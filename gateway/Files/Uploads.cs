using Billing.Gateway.Access;
using Billing.Gateway.DryRuns;
using Billing.Inputs;
using Billing.Platform.DryRuns;
using Billing.ServiceDefaults.Files;
using Microsoft.AspNetCore.Mvc;

namespace Billing.Gateway.Files;

/// <summary>Imports the files of a request, from the API or the console.</summary>
internal static class Uploads
{
    public static RequestSizeLimitAttribute SizeLimit { get; } = new(Limits.UploadBytes);

    public static async Task<List<FileRecord>> Import(
        HttpRequest request,
        FileIntake intake,
        string? name,
        Pod? pod,
        bool again,
        CancellationToken cancel
    )
    {
        // The framework spools the body to disk, so its size is known before any of it is in memory.
        var parts = await ReadParts(request, cancel);
        AuditLog.Note(request.HttpContext, string.Join("; ", parts.Select(part => name ?? part.Name)));

        // A 413 says that nothing was kept, so it must come before the first import.
        foreach (var part in parts)
        {
            FileIntake.CheckSize(part.Content);
        }

        List<FileRecord> records = [];
        foreach (var (ownName, content) in parts)
        {
            records.AddRange(await intake.Import(new Upload(name ?? ownName ?? "upload", pod, again), content, cancel));
        }

        return records;
    }

    /// <summary>Of several files each would not see what the others bring, so only one alone can be tried.</summary>
    public static async Task<TriedFile> Try(HttpRequest request, FileIntake intake, string? name, Pod? pod, bool again)
    {
        var cancel = request.HttpContext.RequestAborted;
        if (await ReadParts(request, cancel) is not [var (ownName, content)] || Archives.IsArchive(content))
        {
            throw DryRunRule.Refusal("it is not one file, or is a zip");
        }

        var upload = new Upload(name ?? ownName ?? "upload", pod, again);
        AuditLog.Note(request.HttpContext, upload.Name);
        return await intake.Try(upload, content, cancel);
    }

    public static async Task<IFormCollection> ReadForm(this HttpRequest request)
    {
        try
        {
            return request.HasFormContentType
                ? await request.ReadFormAsync()
                : throw new InvalidDataException("it is not a form");
        }
        catch (Exception e) when (e is InvalidDataException or IOException and not BadHttpRequestException)
        {
            throw new BadHttpRequestException($"The form cannot be read: {e.Message}");
        }
    }

    /// <summary>The streams are views of the spooled body, which goes with the request.</summary>
    private static async Task<List<(string? Name, Stream Content)>> ReadParts(
        HttpRequest request,
        CancellationToken cancel
    )
    {
        if (request.ContentType?.StartsWith("multipart/form-data", StringComparison.OrdinalIgnoreCase) != true)
        {
            request.EnableBuffering();
            await request.Body.CopyToAsync(Stream.Null, cancel);
            request.Body.Position = 0;
            return [(null, request.Body)];
        }

        var form = await request.ReadForm();
        DryRunQuery.CheckAbsentFrom(form);
        return [.. form.Files.Select(part => (part.FileName, part.OpenReadStream()))];
    }
}
