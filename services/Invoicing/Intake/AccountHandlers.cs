using System.Diagnostics;
using Billing.Invoicing.Accounts;
using Billing.Invoicing.Bills;
using Billing.Invoicing.Common;
using Billing.Invoicing.Documents;
using Billing.Invoicing.Issuing.Reopenings;
using Billing.Invoicing.Issuing.Voidings;
using Billing.Invoicing.Plans;
using Billing.Invoicing.Receivables.SepaMandates;
using Billing.Platform.Messaging;
using Billing.Platform.Storage;
using Billing.Pricing.Calendar;

namespace Billing.Invoicing.Intake;

/// <summary>Keeps the accounts up to date. Nothing here issues a bill: only a run does.</summary>
internal sealed class AccountHandlers(
    OfferCopyStore copies,
    PlanCommands plans,
    ReopeningCommands reopenings,
    RunSettings runs,
    IClock clock
) : IHandler<SuppliesChanged>, IHandler<MonthsRated>, IHandler<OutlooksPriced>
{
    public async Task Handle(SuppliesChanged message, UnitOfWork work)
    {
        var accounts = await LockAccounts(work, message.Supplies.Select(contract => contract.Supply.Id));
        var offers = await copies.StoreAndLoad(work, message.Offers);
        var today = clock.Today();
        var justSigned = message
            .Supplies.Where(contract => contract.SignedAt > AccountOf(contract).Account.SignedAt)
            .Select(contract => contract.Supply.Id.ToString())
            .ToHashSet();
        foreach (var contract in message.Supplies)
        {
            await plans.RecordSupply(AccountOf(contract), contract, offers, today);
        }

        await MandateCommands.FollowContracts(work, message.Supplies.Select(AccountOf).Distinct(), justSigned, today);

        var runningOn = message.Supplies.Where(contract => Reopening.IsDue(AccountOf(contract).Account, contract));
        await reopenings.Reopen(work, [.. runningOn.Select(AccountOf)], offers, today);
        await QueueLetters(work, message.Supplies, AccountOf);
        accounts.Save();

        VoidingHandler.Request(work, accounts.Accounts);

        TrackedAccount AccountOf(CustomerSupply contract) => accounts[contract.Supply.Id.ToString()];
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
            accounts[outlook.Supply.ToString()].Record(new OutlookReceived(outlook) { RunDayOfMonth = runs.Day });
        }

        accounts.Save();
    }

    private static Task<AccountBatch> LockAccounts(UnitOfWork work, IEnumerable<SupplyId> supplies) =>
        AccountBatch.Lock(work, [.. supplies.Select(supply => supply.ToString())]);

    /// <summary>Only a contract's latest revision can tell which of its notices stand.</summary>
    private static async Task QueueLetters(
        UnitOfWork work,
        IReadOnlyList<CustomerSupply> contracts,
        Func<CustomerSupply, TrackedAccount> accountOf
    )
    {
        var latest = contracts.Where(contract =>
            contract.Supply.Revision == accountOf(contract).Account.RequiredSupply.Revision
        );
        var reversed = latest.SelectMany(NoticePapers.ForReversed).ToList();
        var notices = contracts
            .SelectMany(PaperRecord.ForTermsNotices)
            .ExceptBy(reversed.Select(notice => notice.Letters[0].Id), letter => letter.Id);
        var questions = contracts.Select(accountOf).SelectMany(MismatchPapers.ForOpenQuestions);
        await LetterCommands.Queue(work, notices.Concat(questions));
        await LetterCommands.FollowReversals(work, reversed);
    }
}
