using System.Globalization;
using Billing.Invoicing.Accounts;
using Billing.Invoicing.Common;
using Billing.Platform.Hosting;
using Billing.Platform.Storage;
using Marten;

namespace Billing.Invoicing.Issuing.Previews;

/// <summary>
/// Takes the preview through the accounts, a batch at a time. It locks none of them, and changes none. One that fails
/// counts as held, as it would in a run.
/// </summary>
internal sealed class PreviewWorker(Store store, IssuingStore issuing, Biller biller, ILogger<PreviewWorker> log)
    : Worker(TimeSpan.FromSeconds(10), log)
{
    private readonly ILogger _log = log;

    /// <summary>Stores an empty preview in place of the last one. Wake the worker once that has committed.</summary>
    public static async Task<RunPreview> StartPreview(UnitOfWork work, LocalDate today)
    {
        await work.Lock(Locks.Preview);
        var accountCount = await work.Session.Query<Account>().CountAsync();
        var preview = new RunPreview(RunPreview.Key, today, accountCount);
        work.Session.Store(preview);
        return preview;
    }

    protected override Task<bool> Step(CancellationToken stop) =>
        store.InTransaction(work => PreviewNextBatch(work, stop));

    /// <returns>False if no preview is under way.</returns>
    private async Task<bool> PreviewNextBatch(UnitOfWork work, CancellationToken stop)
    {
        await work.Lock(Locks.Preview);
        if (await work.Session.LoadAsync<RunPreview>(RunPreview.Key, stop) is not { Finished: false } preview)
        {
            return false;
        }

        var cursor = preview.Cursor;
        var ids = await work
            .Session.Query<Account>()
            .Where(account => account.Id.CompareTo(cursor) > 0)
            .OrderBy(account => account.Id)
            .Select(account => account.Id)
            .Take(UnitOfWork.BatchSize)
            .ToListAsync(stop);
        var outcome = await work.Isolate(ids, preview, AddAccounts);

        preview = outcome.State;
        foreach (var (id, failure) in outcome.Failed)
        {
            _log.LogError(failure, "An account's next bill could not be previewed");
            preview = preview.Add(SupplyId.Parse(id, CultureInfo.InvariantCulture), Preview.FromFailure(failure));
        }

        work.Session.Store(preview.AfterBatch(ids, UnitOfWork.BatchSize));
        return true;
    }

    private async Task<RunPreview> AddAccounts(UnitOfWork work, IReadOnlyList<string> ids, RunPreview preview)
    {
        var accounts = await AccountBatch.Load(work.Session, ids);
        var context = await issuing.LoadContext(work.Session, [.. accounts.Values.Select(tracked => tracked.Account)]);
        foreach (var tracked in ids.Select(id => accounts[id]))
        {
            if (tracked.Account.Supply is { } supply)
            {
                var nextBill = await Preview.Calculate(tracked, context.Today, context, biller);
                preview = preview.Add(supply.Id, nextBill);
            }
        }

        return preview;
    }
}
