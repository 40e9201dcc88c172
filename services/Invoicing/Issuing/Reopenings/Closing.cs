using Billing.Invoicing.Accounts;
using Billing.Invoicing.Accounts.PlanState;
using Billing.Invoicing.Bills;

namespace Billing.Invoicing.Issuing.Reopenings;

/// <summary>How an account was closed, as its events tell it.</summary>
/// <param name="Before">The account as it stood just before.</param>
/// <param name="Bills">The closing bill, and those that corrected it afterwards.</param>
/// <param name="Since">All the events from the closing on.</param>
internal sealed record Closing(Account Before, IReadOnlyList<Bill> Bills, IReadOnlyList<IAccountEvent> Since)
{
    /// <returns>Null if the supply has had an ordinary bill since, so that it has been running on already.</returns>
    public static Closing? Find(string accountId, List<IAccountEvent> events)
    {
        var lastRunning = events.FindLastIndex(happened =>
            happened is ClosingUndone or BillIssued { Bill.Kind: BillKind.Periodic }
        );
        var firstBill = events.FindIndex(lastRunning + 1, happened =>
            happened is BillIssued { Bill.Kind: BillKind.Closing }
        );
        if (firstBill < 0)
        {
            return null;
        }

        var start = events.FindLastIndex(firstBill - 1, happened => !EndsPlan(happened)) + 1;
        var before = events[..start].Aggregate(new Account(accountId), (account, happened) => account.Apply(happened));
        var since = events[start..];
        return new Closing(before, [.. since.OfType<BillIssued>().Select(issued => issued.Bill)], since);
    }

    /// <summary>What a closing bill records of its plan, just ahead of itself.</summary>
    private static bool EndsPlan(IAccountEvent happened) =>
        happened is PlanLeft { AskedOn: null } or CushionMoved or PartsLowered or MonthsSettled;
}
