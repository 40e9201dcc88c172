using System.Diagnostics;
using Billing.Invoicing.Accounts;
using Billing.Invoicing.Bills;
using Billing.Invoicing.Common;
using Billing.Invoicing.Documents;
using Billing.Invoicing.Plans;
using Billing.Platform.Messaging;
using Billing.Platform.Storage;
using Billing.Pricing.Calendar;

namespace Billing.Invoicing.Intake;

/// <summary>Keeps the accounts up to date. Nothing here issues a bill: only a run does.</summary>
internal sealed class AccountHandlers(OfferCopyStore copies, PlanCommands plans, IClock clock)
    : IHandler<SuppliesChanged>,
        IHandler<MonthsRated>,
        IHandler<OutlooksPriced>
{
    public async Task Handle(SuppliesChanged message, UnitOfWork work)
    {
        var accounts = await AccountBatch.Lock(work, [.. message.Supplies.Select(each => each.Supply.Id.ToString())]);
        var (offers, today) = (await copies.StoreAndLoad(work, message.Offers), clock.Today());
        foreach (var supply in message.Supplies)
        {
            await plans.RecordSupply(accounts[supply.Supply.Id.ToString()], supply, offers, today);
        }

        var letters = message.Supplies.SelectMany(PaperRecord.ForTermsNotices).DistinctBy(letter => letter.Id).ToList();
        var known = letters.Count == 0 ? [] : await work.Load<PaperRecord>(letters.Select(letter => letter.Id));
        work.Session.Insert<PaperRecord>(letters.Where(letter => !known.ContainsKey(letter.Id)));
        accounts.Save();
    }

    public async Task Handle(MonthsRated message, UnitOfWork work)
    {
        var accounts = await AccountBatch.Lock(work, [.. message.Months.Select(month => month.Supply.ToString())]);
        foreach (var month in message.Months)
        {
            if (
                accounts[month.Supply.ToString()]
                    .Record(MonthRecorded.From(month) with { Trace = Activity.Current?.Id }) && month.Cost is { } cost
            )
            {
                work.Insert(new CostCopy(CostCopy.IdOf(month.Supply, month.Month, month.Version), cost));
            }
        }

        accounts.Save();
    }

    public async Task Handle(OutlooksPriced message, UnitOfWork work)
    {
        var accounts = await AccountBatch.Lock(
            work,
            [.. message.Outlooks.Select(outlook => outlook.Supply.ToString())]
        );
        foreach (var outlook in message.Outlooks)
        {
            accounts[outlook.Supply.ToString()].Record(new OutlookReceived(outlook));
        }

        accounts.Save();
    }
}
