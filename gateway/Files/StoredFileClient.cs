using Billing.Gateway.Routing;
using Billing.Inputs;
using Billing.Platform.Api;
using Billing.Platform.Messaging;
using Billing.ServiceDefaults.Files;

namespace Billing.Gateway.Files;

/// <summary>The files that the services keep, seen as one list.</summary>
internal sealed class StoredFileClient(ServiceClient services)
{
    /// <param name="attention">Only those with a refused row that nobody has dismissed.</param>
    /// <param name="skipped">
    /// If given, it hears of each service that is down, and the list goes on without its files.
    /// </param>
    /// <param name="misread">Only those that an earlier release misread, and that wait for the office's word.</param>
    public async Task<Page<FileRecord>> List(
        PageRequest page,
        bool attention,
        bool newest,
        CancellationToken cancel,
        Action<Service>? skipped = null,
        bool misread = false
    )
    {
        var after = Uri.EscapeDataString(page.After ?? "");
        var filter = $"attention={attention}&misread={misread}";
        var path = $"/internal/files?limit={page.Size()}&after={after}&{filter}&newest={newest}";
        var lists = await Task.WhenAll(FileIntake.Owners.Select(ListIn));
        return page.SortAndCut(lists.SelectMany(list => list), file => file.Cursor, newest);

        async Task<List<FileRecord>> ListIn(Service owner)
        {
            try
            {
                return await services.GetRequired<List<FileRecord>>(owner, path, cancel);
            }
            catch (ServiceDownException) when (skipped is not null)
            {
                skipped(owner);
                return [];
            }
        }
    }

    /// <summary>A service that is down matters only if no other has the file.</summary>
    public Task<StoredFile?> Find(string id, CancellationToken cancel) =>
        Find(id, isPreferred: file => file.Kind != FileKind.Unknown, cancel);

    /// <summary>To dismiss its refused rows.</summary>
    public Task<StoredFile?> FindRefused(string id, CancellationToken cancel) =>
        Find(
            id,
            isPreferred: file => file.Dismissal is null && (file.Problems.Count > 0 || file.HasUnreadData),
            cancel
        );

    /// <summary>To read it again, or to leave it as it was read.</summary>
    public Task<StoredFile?> FindMisread(string id, CancellationToken cancel) =>
        Find(id, isPreferred: file => file.Misreadings.Count > 0, cancel);

    /// <summary>To take a dismissal back.</summary>
    public Task<StoredFile?> FindDismissed(string id, CancellationToken cancel) =>
        Find(id, isPreferred: file => (file.Dismissal ?? file.MisreadingDismissal) is not null, cancel);

    public async Task<byte[]> LoadOriginal(StoredFile kept, CancellationToken cancel) =>
        await services.GetBytes(kept.Owner, $"/internal/files/{kept.File.Id}/original", cancel)
        ?? throw new InvalidOperationException($"The file {kept.File.Id} has no original.");

    public Task<FileRecord> Dismiss(StoredFile kept, string reason, CancellationToken cancel) =>
        Post(kept, $"dismissal?reason={Uri.EscapeDataString(reason)}", cancel);

    public Task<FileRecord> DismissMisreading(StoredFile kept, string reason, CancellationToken cancel) =>
        Post(kept, $"misreading-dismissal?reason={Uri.EscapeDataString(reason)}", cancel);

    public Task<FileRecord> Reopen(StoredFile kept, string reason, CancellationToken cancel) =>
        Post(kept, $"reopening?reason={Uri.EscapeDataString(reason)}", cancel);

    public Task<FileRecord> TakeBack(StoredFile kept, string reason, CancellationToken cancel) =>
        Post(kept, $"take-back?reason={Uri.EscapeDataString(reason)}", cancel);

    public Task<TriedFile> TryTakingBack(StoredFile kept, string reason, CancellationToken cancel)
    {
        var address = $"/internal/files/{kept.File.Id}/take-back?reason={Uri.EscapeDataString(reason)}";
        return TriedFile.Try(services, kept.Owner, address, body: [], cancel);
    }

    public Task<FileRecord> ReadAgain(StoredFile kept, CancellationToken cancel) => Post(kept, "rereading", cancel);

    /// <summary>Takes a file off both lists, since another service has read it again.</summary>
    public Task NoteHandover(StoredFile kept, FileRecord successor, CancellationToken cancel) =>
        Post(kept, $"handover?successor={successor.Id}", cancel);

    private Task<FileRecord> Post(StoredFile kept, string action, CancellationToken cancel) =>
        services.Post<FileRecord>(kept.Owner, $"/internal/files/{kept.File.Id}/{action}", [], cancel);

    /// <param name="isPreferred">
    /// Two services have the same id when a file that was once not recognised has come again, to its owner.
    /// </param>
    private async Task<StoredFile?> Find(string id, Predicate<FileRecord> isPreferred, CancellationToken cancel)
    {
        var isWellFormed = id.Length > 0 && id.All(char.IsAsciiHexDigit);
        if (!isWellFormed)
        {
            return null;
        }

        StoredFile? other = null;
        var asked = FileIntake.Owners.Select(owner => FindIn(owner, id, cancel)).ToList();
        await foreach (var answer in Task.WhenEach(asked))
        {
            if (answer is not { IsCompletedSuccessfully: true, Result: { } stored })
            {
                continue;
            }

            if (isPreferred(stored.File))
            {
                return stored;
            }

            if (other is null or { File.Kind: FileKind.Unknown })
            {
                other = stored;
            }
        }

        if (other is null)
        {
            // This throws if a service did not answer.
            await Task.WhenAll(asked);
        }

        return other;
    }

    private async Task<StoredFile?> FindIn(Service owner, string id, CancellationToken cancel)
    {
        var file = await services.Get<FileRecord>(owner, $"/internal/files/{id}", cancel);
        return file is null ? null : new StoredFile(file, owner);
    }
}

internal sealed record StoredFile(FileRecord File, Service Owner);
