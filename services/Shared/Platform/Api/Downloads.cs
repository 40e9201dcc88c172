using Billing.Platform.Storage;
using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.AspNetCore.StaticFiles;

namespace Billing.Platform.Api;

public static class Downloads
{
    private static readonly FileExtensionContentTypeProvider Types = new();

    public static FileContentHttpResult AsFile(byte[] content, string name) =>
        TypedResults.File(
            content,
            Types.TryGetContentType(name, out var type) ? type : "application/octet-stream",
            name
        );

    /// <param name="sha256">Null if there is no such thing.</param>
    public static async Task<Results<FileContentHttpResult, ProblemHttpResult>> Download(
        this Store store,
        string? sha256,
        string name,
        string what
    ) => sha256 is null ? Refuse.NotFound(what) : AsFile(await store.LoadBlob(sha256), name);
}
