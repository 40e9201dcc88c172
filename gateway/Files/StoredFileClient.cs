using Billing.Gateway.Routing;
using Billing.Platform.Api;
using Billing.Platform.Messaging;
using Billing.ServiceDefaults.Files;

namespace Billing.Gateway.Files;

/// <summary>The files that the services keep, seen as one list.</summary>
internal sealed class StoredFileClient(ServiceClient backends)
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
        var path =
            $"/internal/files?limit={page.Size()}&after={Uri.EscapeDataString(page.After ?? "")}&attention={attention}&newest={newest}";
        var lists = await Task.WhenAll(
            FileIntake.Owners.Select(async service =>
            {
                try
                {
                    return await backends.Get<List<FileRecord>>(service, path, cancel);
                }
                catch (ServiceDownException) when (skipped is not null)
                {
                    skipped(service);
                    return [];
                }
            })
        );
        return page.SortAndCut(lists.SelectMany(list => list!), file => file.Cursor, newest);
    }

    /// <summary>A service that is down matters only if no other has the file.</summary>
    public async Task<StoredFile?> Find(string id, CancellationToken cancel)
    {
        var asked = FileIntake
            .Owners.Where(_ => id.Length > 0 && id.All(char.IsAsciiHexDigit))
            .Select(async keeper =>
                await backends.Get<FileRecord>(keeper, $"/internal/files/{id}", cancel) is { } file
                    ? new StoredFile(file, keeper)
                    : null
            )
            .ToList();
        await foreach (var answer in Task.WhenEach(asked))
        {
            if (answer is { IsCompletedSuccessfully: true, Result: { } found })
            {
                return found;
            }
        }

        await Task.WhenAll(asked);
        return null;
    }

    public async Task<byte[]> LoadOriginal(StoredFile kept, CancellationToken cancel) =>
        (await backends.GetBytes(kept.Owner, $"/internal/files/{kept.File.Id}/original", cancel))!;

    public Task<FileRecord> Dismiss(StoredFile kept, string reason, CancellationToken cancel) =>
        backends.Post<FileRecord>(
            kept.Owner,
            $"/internal/files/{kept.File.Id}/dismissal?reason={Uri.EscapeDataString(reason)}",
            [],
            cancel
        );
}

internal sealed record StoredFile(FileRecord File, Service Owner);
