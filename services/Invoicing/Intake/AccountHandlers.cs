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
        var accounts = await LockAccounts(work, message.Supplies.Select(contract => contract.Supply.Id));
        var offers = await copies.StoreAndLoad(work, message.Offers);
        var today = clock.Today();
        foreach (var contract in message.Supplies)
        {
            await plans.RecordSupply(accounts[contract.Supply.Id.ToString()], contract, offers, today);
        }

        var changed = message.Supplies.Select(contract => accounts[contract.Supply.Id.ToString()]);
        var notices = message.Supplies.SelectMany(PaperRecord.ForTermsNotices);
        await QueueLetters(work, notices.Concat(changed.SelectMany(MismatchPapers.ForOpenQuestions)));
        accounts.Save();
    }

    public async Task Handle(MonthsRated message, UnitOfWork work)
    {
        var accounts = await LockAccounts(work, message.Months.Select(month => month.Supply));
        foreach (var month in message.Months)
        {
            var recorded = MonthRecorded.From(month) with { Trace = Activity.Current?.Id };
            var wasNews = accounts[month.Supply.ToString()].Record(recorded);
            if (wasNews && month.Cost is { } cost)
            {
                work.Insert(new CostCopy(CostCopy.IdOf(month.Supply, month.Month, month.Version), cost));
            }
        }

        accounts.Save();
    }

    public async Task Handle(OutlooksPriced message, UnitOfWork work)
    {
        var accounts = await LockAccounts(work, message.Outlooks.Select(outlook => outlook.Supply));
        foreach (var outlook in message.Outlooks)
        {
            accounts[outlook.Supply.ToString()].Record(new OutlookReceived(outlook));
        }

        accounts.Save();
    }

    private static Task<AccountBatch> LockAccounts(UnitOfWork work, IEnumerable<SupplyId> supplies) =>
        AccountBatch.Lock(work, [.. supplies.Select(supply => supply.ToString())]);

    /// <summary>Each revision of a contract calls for all its letters. Only those not seen before are queued.</summary>
    private static async Task QueueLetters(UnitOfWork work, IEnumerable<PaperRecord> calledFor)
    {
        var letters = calledFor.DistinctBy(letter => letter.Id).ToList();
        if (letters.Count == 0)
        {
            return;
        }

        var known = await work.Load<PaperRecord>(letters.Select(letter => letter.Id));
        work.Session.Insert<PaperRecord>(letters.Where(letter => !known.ContainsKey(letter.Id)));
    }
}
