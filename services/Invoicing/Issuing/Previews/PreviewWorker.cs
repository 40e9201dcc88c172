using Billing.Invoicing.Accounts;
using Billing.Invoicing.Common;
using Billing.Platform.Api;
using Billing.Platform.Hosting;
using Billing.Platform.Storage;
using Marten;

namespace Billing.Invoicing.Issuing.Previews;

/// <summary>
/// Takes the preview through the accounts, a batch at a time. It locks none of them, and changes none.
/// </summary>
internal sealed class PreviewWorker(Store store, IssuingStore issuing, Biller biller, ILogger<PreviewWorker> log)
    : Worker(TimeSpan.FromSeconds(10), log)
{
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

        var accounts = await work.Session.Query<Account>().ListAfter(preview.Cursor, UnitOfWork.BatchSize);
        var tracked = await AccountBatch.Track(work.Session, accounts);
        var context = await issuing.LoadContext(work.Session, accounts);
        foreach (var account in accounts)
        {
            if (account.Supply is { } supply)
            {
                var nextBill = await Preview.Calculate(tracked[account.Id], context.Today, context, biller);
                preview = preview.Add(supply.Id, nextBill);
            }
        }

        work.Session.Store(preview.AfterBatch(accounts, UnitOfWork.BatchSize));
        return true;
    }
}
