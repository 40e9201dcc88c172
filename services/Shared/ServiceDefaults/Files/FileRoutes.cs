using Billing.Inputs;
using Billing.Platform.Api;
using Billing.Platform.Storage;
using Microsoft.AspNetCore.Http.Features;

namespace Billing.ServiceDefaults.Files;

/// <summary>
/// A service's files, as the gateway sees them. The gateway joins three services' into <c>/api/files</c>.
/// </summary>
public static class FileRoutes
{
    /// <summary>Reads a request's body, which may not be longer than <paramref name="limit"/> bytes.</summary>
    private static async Task<byte[]> Body(this HttpRequest request, int limit)
    {
        request.HttpContext.Features.GetRequiredFeature<IHttpMaxRequestBodySizeFeature>().MaxRequestBodySize = limit;
        using var body = new MemoryStream((int)Math.Min(request.ContentLength ?? 0, limit));
        await request.Body.CopyToAsync(body);
        return body.Length == body.Capacity ? body.GetBuffer() : body.ToArray();
    }

    internal static void Map(IEndpointRouteBuilder app)
    {
        var files = app.MapGroup("/internal/files").ExcludeFromDescription();

        files.MapPost(
            "",
            async (
                HttpRequest request,
                FileReceiver desk,
                string name,
                Pod? pod,
                bool? again,
                string? refusal,
                string? sender,
                string? codes
            ) =>
            {
                var file = new InputFile(name, await request.Body(Limits.UploadBytes), pod)
                {
                    Sender = sender is null ? null : new Sender(sender, codes?.Split(',') ?? []),
                };
                return await desk.Receive(new FileArrival(file, again ?? false, Refusal: refusal));
            }
        );

        files.MapGet("", async (Store store, bool? attention, bool? newest, [AsParameters] PageRequest page) =>
        {
            await using var session = store.OpenReadSession();
            var wanted =
                attention == true
                    ? "data ->> 'status' in ('partly-imported', 'refused') and data ->> 'dismissal' is null and"
                    : "";
            var (beyond, order, start) = newest == true ? ("<", "desc", "a") : (">", "asc", "");
            return await session.QueryAsync<FileRecord>(
                $"where {wanted} data ->> 'cursor' {beyond} ? order by data ->> 'cursor' {order} limit ?",
                page.After is { Length: > 0 } after ? after : start,
                page.Size() + 1
            );
        });

        files.MapPost("/{id}/dismissal", (Store store, string id, string reason) => store.InTransaction(async work =>
            {
                await work.Lock($"file/{id}");
                var file = (await work.Session.LoadAsync<FileRecord>(id))! with { Dismissal = reason };
                work.Session.Store(file);
                return file;
            }));

        files.MapGet("/{id}", async (Store store, string id) =>
            (await store.Find<FileRecord>(id)).OrNotFound("such file")
        );

        files.MapGet("/{id}/original", async (Store store, FileReceiver desk, string id) =>
            await store.Find<FileRecord>(id) is { } file
                ? Results.Bytes(await desk.OriginalOf(file))
                : Results.NotFound()
        );
    }
}
