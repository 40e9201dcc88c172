using Billing.Invoicing.Accounts;
using Billing.Invoicing.Accounts.PlanState;
using Billing.Platform.Api;
using Billing.Platform.Storage;
using Billing.Platform.Verifying;

namespace Billing.Invoicing.Plans.Upgrading;

/// <summary>Stores the <see cref="PlanUpgrade"/> of every account that has a plan, a page at a time.</summary>
internal static class PlanUpgradeCommands
{
    public static async Task UpgradeAll(UnitOfWork work)
    {
        string? after = null;
        while (true)
        {
            var accounts = await work.Session.Query<Account>().ListAfter(after, UnitOfWork.BatchSize);
            if (accounts.Count == 0)
            {
                return;
            }

            await Upgrade(work, [.. accounts.Where(account => account.Plan is not null)]);
            var writePage = work.TakeChanges();
            await writePage();
            after = accounts[^1].Id;
        }
    }

    private static async Task Upgrade(UnitOfWork work, List<Account> accounts)
    {
        if (accounts.Count == 0)
        {
            return;
        }

        var tracked = await AccountBatch.Track(work.Session, accounts);
        foreach (var (stored, history) in await StoreChecks.LoadEvents(work, accounts))
        {
            var ledger = PlanUpgrade.ReplayLedger(stored.Id, history.Cast<IAccountEvent>());
            var adjusted = stored with { Plan = stored.RequiredPlan with { Adjustments = ledger.Adjustments } };
            List<IAccountEvent> settled = [.. ledger.Settlements.Select(settlement => new MonthsSettled(settlement))];
            work.StoreWithEvents(settled.Aggregate(adjusted, (account, happened) => account.Apply(happened)), settled);

            foreach (var saga in tracked[stored.Id].OpenYears)
            {
                if (PlanUpgrade.FindDelay(stored, saga) is { } delay)
                {
                    work.Store(saga with { Year = saga.Year with { Delay = delay } });
                }
            }
        }
    }
}
