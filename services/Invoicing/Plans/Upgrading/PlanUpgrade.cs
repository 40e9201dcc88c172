using Billing.Invoicing.Accounts;
using Billing.Invoicing.Accounts.PlanState;
using Billing.Invoicing.Bills;
using Billing.Invoicing.Plans.Conguaglio;
using Billing.Invoicing.Plans.RataFissa;

namespace Billing.Invoicing.Plans.Upgrading;

/// <summary>
/// Works out what a plan that was stored in format 1 lacks: its settlements, its adjustments by VAT rate, and what a
/// late year waits for. It changes no amount.
/// </summary>
internal static class PlanUpgrade
{
    /// <summary>
    /// The ledger that an account's events come to, with a settlement for each that its bills have had.
    /// </summary>
    public static PlanLedger ReplayLedger(string accountId, IEnumerable<IAccountEvent> history)
    {
        var account = new Account(accountId);
        List<ItemsScheduled> newConguagli = [];
        foreach (var happened in history)
        {
            account = account.Apply(happened);
            if (happened is ItemsScheduled { Items.Count: > 0 } scheduled)
            {
                newConguagli.Add(scheduled);
            }
            else if (happened is BillIssued { Bill: { Kind: not BillKind.CreditNote, Plan: { } billed } })
            {
                // Only the bill shows a settlement's last month, so its cost is not known any sooner.
                account = newConguagli.Aggregate(account, AddConguaglio);
                newConguagli.Clear();
                account = billed.Month is null ? AddFinalSettlement(account, billed) : account;
            }
        }

        return account.RequiredPlan;
    }

    /// <returns>Null unless a bill has failed to carry the year's conguaglio or update.</returns>
    public static Delay? FindDelay(Account account, PlanYearSaga saga)
    {
        // A plan has no outlook until its first bill here.
        if (account.Outlook is null || account.RequiredPlan.LastInstalment is not { } latest)
        {
            return null;
        }

        var year = saga.Year;
        var position = PlanPosition.AsBilled(account);
        return saga.CurrentState switch
        {
            nameof(ConguaglioMachine.AwaitingMonths) => Delay.ForMonths(account, year.Last),
            nameof(RataFissaMachine.Overdue) when YearlyUpdate.HasNextYear(year, position) => YearlyUpdate.FindDelay(
                year,
                position
            ),
            _ when year.SettleSoon => Delay.ForMonths(account, latest.Month.PlusMonths(-1)),
            _ => null,
        };
    }

    private static Account AddConguaglio(Account account, ItemsScheduled scheduled)
    {
        var through = ConguaglioItems.FindLastMonth(scheduled.Items[0])
            ?? throw new InvalidOperationException($"The account {account.Id} has a part of no conguaglio.");
        var amounts = scheduled.Items.ToLookup(item => item.Kind, item => item.Amount);
        var debit = amounts[ItemKind.Settlement].Sum();
        var settlement = Settlements.DescribeConguaglio(PlanPosition.AsBilled(account), through, debit);
        return account.Apply(new MonthsSettled(settlement with { Waived = -amounts[ItemKind.Waiver].Sum() }));
    }

    /// <summary>The cushion is the last item, after any parts of a conguaglio.</summary>
    private static Account AddFinalSettlement(Account account, BillPlan billed)
    {
        var settlement = Settlements.DescribeFinal(PlanPosition.AsBilled(account), billed.Items[^1].Amount);
        return account.Apply(new MonthsSettled(settlement));
    }
}
