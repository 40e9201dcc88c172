using Billing.Invoicing.Accounts;
using Billing.Invoicing.Common;
using Billing.Platform.Api;
using Billing.Platform.Hosting;
using Billing.Platform.Storage;

namespace Billing.Invoicing.Issuing.Previews;

/// <summary>
/// Takes the preview through the accounts, a batch at a time. It locks none of them, and changes none.
/// </summary>
internal sealed class PreviewWorker(Store store, IssuingStore tills, Biller biller, ILogger<PreviewWorker> log)
    : Worker(TimeSpan.FromSeconds(10), log)
{
    protected override Task<bool> Step(CancellationToken stop) =>
        store.InTransaction(async work =>
        {
            await work.Lock(Locks.Preview);
            if (await work.Session.LoadAsync<RunPreview>(RunPreview.Key, stop) is not { Finished: false } preview)
            {
                return false;
            }

            var accounts = await work.Session.Query<Account>().ListAfter(preview.Cursor, UnitOfWork.BatchSize);
            var (files, till) = (
                await AccountBatch.Open(work.Session, accounts),
                await tills.Open(work.Session, accounts, _ => [])
            );
            foreach (var account in accounts.Where(account => account.Supply is not null))
            {
                preview = preview.With(
                    account.Supply!.Id,
                    await Preview.Calculate(files[account.Id], till.Today, till, biller)
                );
            }

            work.Session.Store(
                preview with
                {
                    Cursor = accounts is [.., var last] ? last.Id : "",
                    Seen = preview.Seen + accounts.Count,
                    Finished = accounts.Count < UnitOfWork.BatchSize,
                }
            );
            return true;
        });
}
