using Billing.Inputs;
using Billing.Platform.Api;
using Billing.Platform.DryRuns;
using Billing.Platform.Storage;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.Http.HttpResults;

namespace Billing.ServiceDefaults.Files;

/// <summary>
/// A service's files, as the gateway sees them. The gateway joins three services' into <c>/api/files</c>.
/// </summary>
public static class FileRoutes
{
    private const string NeedsAttention =
        "(data ->> 'status' in ('partly-imported', 'refused') or data ->> 'has_unread_data' = 'true') "
        + "and data ->> 'dismissal' is null and data ->> 'taken_back' is null and";
    private const string IsMisread = "(data ->> 'misread')::boolean and";

    // A cursor starts with the digits of its year, so these two lie before and after every one.
    private const string BeforeAllCursors = "";
    private const string AfterAllCursors = "a";

    internal static void Map(IEndpointRouteBuilder app)
    {
        var files = app.MapGroup("/internal/files").ExcludeFromDescription();
        files.MapPost("", Receive).WithMetadata(DryRunRule.Allowed);
        files.MapGet("", List);
        files.MapPost("/{id}/dismissal", Dismiss);
        files.MapPost("/{id}/rereading", ReadAgain);
        files.MapPost("/{id}/misreading-dismissal", DismissMisreading);
        files.MapPost("/{id}/reopening", Reopen);
        files.MapPost("/{id}/take-back", TakeBack).WithMetadata(DryRunRule.Allowed);
        files.MapPost("/{id}/handover", NoteHandover);
        files.MapGet("/{id}", Find);
        files.MapGet("/{id}/original", DownloadOriginal);
    }

    private static async Task<FileRecord> Receive(
        HttpRequest request,
        FileReceiver receiver,
        string name,
        Pod? pod,
        bool? again,
        string? refusal,
        string? sender,
        string? codes
    )
    {
        var file = new InputFile(name, await ReadBody(request, Limits.UploadBytes), pod)
        {
            Sender = sender is null ? null : new Sender(sender, codes?.Split(',') ?? []),
        };
        return await receiver.Receive(new FileArrival(file, again ?? false, Refusal: refusal));
    }

    private static async Task<IReadOnlyList<FileRecord>> List(
        Store store,
        bool? attention,
        bool? misread,
        bool? newest,
        [AsParameters] PageRequest page
    )
    {
        var ifAttention = attention == true ? NeedsAttention : "";
        var ifMisread = misread == true ? IsMisread : "";
        var filter = $"{ifAttention} {ifMisread}";
        var beyond = newest == true ? "<" : ">";
        var order = newest == true ? "desc" : "asc";
        var start = newest == true ? AfterAllCursors : BeforeAllCursors;
        await using var session = store.OpenReadSession();
        return await session.QueryAsync<FileRecord>(
            $"where {filter} data ->> 'cursor' {beyond} ? order by data ->> 'cursor' {order} limit ?",
            page.After is { Length: > 0 } after ? after : start,
            page.Size() + 1
        );
    }

    private static Task<FileRecord> Dismiss(Store store, string id, string reason) =>
        store.ChangeFile(id, file => file with { Dismissal = reason });

    private static async Task<IResult> ReadAgain(Store store, FileReceiver receiver, string id) =>
        await store.Find<FileRecord>(id) is { } file ? Results.Ok(await receiver.ReadAgain(file)) : Results.NotFound();

    private static Task<FileRecord> DismissMisreading(Store store, string id, string reason) =>
        store.ChangeFile(id, file => file with { MisreadingDismissal = reason });

    private static Task<FileRecord> Reopen(Store store, string id, string reason) =>
        store.ChangeFile(id, file => file.Reopened(reason));

    private static Task<FileRecord> TakeBack(FileReceiver receiver, string id, string reason) =>
        receiver.TakeBack(id, reason);

    /// <summary>A file that was not recognised has been read again by the service that owns its kind.</summary>
    private static Task<FileRecord> NoteHandover(Store store, string id, string successor) =>
        store.ChangeFile(id, file => file.SucceededBy(successor));

    private static async Task<Results<Ok<FileRecord>, ProblemHttpResult>> Find(Store store, string id) =>
        (await store.Find<FileRecord>(id)).OrNotFound("such file");

    private static async Task<IResult> DownloadOriginal(Store store, FileReceiver receiver, string id) =>
        await store.Find<FileRecord>(id) is { } file
            ? Results.Bytes(await receiver.LoadOriginal(file))
            : Results.NotFound();

    /// <summary>Reads a request's body, which may not be longer than <paramref name="limit"/> bytes.</summary>
    private static async Task<byte[]> ReadBody(HttpRequest request, int limit)
    {
        // In a dry run the body has been read already, with the order that brought it.
        if (request.HttpContext.Features.Get<IHttpMaxRequestBodySizeFeature>() is { IsReadOnly: false } size)
        {
            size.MaxRequestBodySize = limit;
        }

        using var body = new MemoryStream((int)Math.Min(request.ContentLength ?? 0, limit));
        await request.Body.CopyToAsync(body);
        return body.Length == body.Capacity ? body.GetBuffer() : body.ToArray();
    }
}
