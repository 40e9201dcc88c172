using Billing.Invoicing.Bills;
using Billing.Invoicing.Runs;
using Billing.Platform.Messaging;
using Billing.Platform.Storage;
using Billing.Pricing.Bills;
using Marten;

namespace Billing.Invoicing.Accounts;

/// <summary>Keeps the accounts up to date. Nothing here issues a bill: only a run does.</summary>
internal sealed class AccountHandlers : IHandler<OfferPublished>, IHandler<SuppliesChanged>, IHandler<MonthsRated>
{
    public async Task Handle(OfferPublished message, Work work)
    {
        // Under the runs' lock, a run either sees the offer, or has already held the bills that lack it.
        await work.Lock(RunWorker.Lock);
        work.Session.Store(new OfferCopy(OfferCopy.IdOf(message.Offer), message.Yaml));
        var held = await work.Session.Query<Account>().Where(account => account.Held).ToListAsync();
        List<string> lacking = [.. held.Where(account => account.Supply!.Terms.Any(terms => terms.Offer == message.Offer)).Select(account => account.Id)];
        var accounts = await AccountBatch.Lock(work, lacking);
        lacking.ForEach(id => accounts.Record(id, new MissingOfferArrived()));
        accounts.Save();
    }

    public async Task Handle(SuppliesChanged message, Work work)
    {
        var accounts = await AccountBatch.Lock(work, [.. message.Supplies.Select(each => each.Supply.Id.ToString())]);
        foreach (var (supply, customer) in message.Supplies)
        {
            accounts.Record(supply.Id.ToString(), new SupplyRecorded(supply, customer));
        }

        accounts.Save();
    }

    public async Task Handle(MonthsRated message, Work work)
    {
        var accounts = await AccountBatch.Lock(work, [.. message.Months.Select(month => month.Supply.ToString())]);
        foreach (var month in message.Months)
        {
            var totals = month.Cost is null ? null : MonthTotals.Of(month.Cost);
            if (accounts.Record(month.Supply.ToString(), new MonthRecorded(month.Month, month.Version, month.Days, totals, month.WaitsFor)) && month.Cost is { } cost)
            {
                work.Session.Insert(new CostCopy(CostCopy.IdOf(month.Supply, month.Month, month.Version), cost));
            }
        }

        accounts.Save();
    }
}
