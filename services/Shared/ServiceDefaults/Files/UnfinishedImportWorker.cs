using Billing.Platform.Hosting;
using Billing.Platform.Storage;
using Marten;

namespace Billing.ServiceDefaults.Files;

/// <summary>Finishes the imports that a crash or an outage cut short.</summary>
internal sealed class UnfinishedImportWorker(Store store, FileReceiver receiver, ILogger<UnfinishedImportWorker> log)
    : Worker(TimeSpan.FromSeconds(30), log)
{
    protected override async Task<bool> Step(CancellationToken stop)
    {
        await using var session = store.OpenReadSession();
        var unfinished = await session
            .Query<FileRecord>()
            .Where(file => !file.Finished)
            .OrderBy(file => file.Cursor)
            .ToListAsync(stop);
        foreach (var file in unfinished)
        {
            await receiver.Finish(file);
        }

        return false;
    }
}
