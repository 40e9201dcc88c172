using Billing.Invoicing.Accounts;
using Billing.Invoicing.Common;
using Billing.Invoicing.Common.Failures;
using Billing.Platform.Messaging;
using Billing.Platform.Storage;
using Marten;

namespace Billing.Invoicing.Intake;

/// <summary>Copies the rates that bills use, and marks the held bills that may have waited for them.</summary>
internal sealed class RatesPublishedHandler(FailureCommands failures) : IHandler<RatesPublished>
{
    public async Task Handle(RatesPublished message, UnitOfWork work)
    {
        if (RateCopy.From(message) is not { } copy)
        {
            return;
        }

        // Under the runs' lock, a run either sees these rates, or has already held the bills that lack them.
        await work.Lock(Locks.Runs);
        if (await work.Session.LoadAsync<RateCopy>(copy.Id) is { Rates.TakenBack: true })
        {
            return;
        }

        work.Session.Store(copy);

        var waiting = await work
            .Session.Query<Account>()
            .Where(account => account.AwaitsRates)
            .Select(account => account.Id)
            .ToListAsync();
        foreach (var ids in waiting.Chunk(UnitOfWork.BatchSize))
        {
            var failed = await work.Isolate(ids, MarkForAnotherTry);
            await failures.Record(work, new WorkRound(WorkStep.Billing, WorkRound.None), failed);
        }
    }

    private static async Task MarkForAnotherTry(UnitOfWork work, IReadOnlyList<string> ids)
    {
        var accounts = await AccountBatch.Lock(work, ids);
        foreach (var id in ids)
        {
            accounts[id].Record(new RatesArrived());
        }

        accounts.Save();
    }
}
