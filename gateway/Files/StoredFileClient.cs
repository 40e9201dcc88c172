using Billing.Gateway.Routing;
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
    public async Task<Page<FileRecord>> List(
        PageRequest page,
        bool attention,
        bool newest,
        CancellationToken cancel,
        Action<Service>? skipped = null
    )
    {
        var after = Uri.EscapeDataString(page.After ?? "");
        var path = $"/internal/files?limit={page.Size()}&after={after}&attention={attention}&newest={newest}";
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
    public async Task<StoredFile?> Find(string id, CancellationToken cancel)
    {
        var isWellFormed = id.Length > 0 && id.All(char.IsAsciiHexDigit);
        if (!isWellFormed)
        {
            return null;
        }

        var asked = FileIntake.Owners.Select(owner => FindIn(owner, id, cancel)).ToList();
        await foreach (var answer in Task.WhenEach(asked))
        {
            if (answer is { IsCompletedSuccessfully: true, Result: { } found })
            {
                return found;
            }
        }

        // This throws if a service did not answer.
        await Task.WhenAll(asked);
        return null;
    }

    public async Task<byte[]> LoadOriginal(StoredFile kept, CancellationToken cancel) =>
        await services.GetBytes(kept.Owner, $"/internal/files/{kept.File.Id}/original", cancel)
        ?? throw new InvalidOperationException($"The file {kept.File.Id} has no original.");

    public Task<FileRecord> Dismiss(StoredFile kept, string reason, CancellationToken cancel) =>
        services.Post<FileRecord>(
            kept.Owner,
            $"/internal/files/{kept.File.Id}/dismissal?reason={Uri.EscapeDataString(reason)}",
            [],
            cancel
        );

    private async Task<StoredFile?> FindIn(Service owner, string id, CancellationToken cancel)
    {
        var file = await services.Get<FileRecord>(owner, $"/internal/files/{id}", cancel);
        return file is null ? null : new StoredFile(file, owner);
    }
}

internal sealed record StoredFile(FileRecord File, Service Owner);
