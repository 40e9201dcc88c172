using Billing.Invoicing.Accounts;
using Billing.Invoicing.Common;
using Billing.Platform.Messaging;
using Billing.Platform.Storage;
using Marten;

namespace Billing.Invoicing.Intake;

internal sealed class RatesPublishedHandler : IHandler<RatesPublished>
{
    public async Task Handle(RatesPublished message, UnitOfWork work)
    {
        if (
            message.Rates.Where(row => row.Value.Component is "VAT" or "LEGAL_INTEREST" or "GO_AUCTION").ToList()
            is not { Count: > 0 } own
        )
        {
            return;
        }

        // Under the runs' lock, a run either sees these rates, or has already held the bills that lack them.
        await work.Lock(Locks.Runs);
        work.Session.Store(new RateCopy(message.FileId, message with { Rates = own, Components = [] }));
        foreach (
            var held in (
                await work
                    .Session.Query<Account>()
                    .Where(account => account.AwaitsRates)
                    .Select(account => account.Id)
                    .ToListAsync()
            ).Chunk(UnitOfWork.BatchSize)
        )
        {
            var accounts = await AccountBatch.Lock(work, held);
            Array.ForEach(held, id => accounts[id].Record(new RatesArrived()));
            accounts.Save();
        }
    }
}
