using Billing.Invoicing.Receivables;
using Billing.Invoicing.Receivables.Refunds;

namespace Billing.Invoicing.Dunning;

/// <summary>Finds the customers who, over all their supplies, are owed at least as much as they have overdue.</summary>
internal static class CustomerCredits
{
    /// <param name="ledgers">Between them, they have each of the customers' supplies once.</param>
    /// <returns>The ids of those customers' supplies.</returns>
    public static HashSet<string> FindSuppliesInCredit(params IEnumerable<ReceivablesLedger> ledgers)
    {
        var positions = ledgers.SelectMany(ledger => ledger.Supplies, ToPosition);
        var inCredit = positions.GroupBy(position => position.Customer).Where(IsInCredit);
        return [.. inCredit.SelectMany(customer => customer).Select(position => position.Supply)];
    }

    private static bool IsInCredit(IEnumerable<Position> supplies)
    {
        var owed = supplies.Sum(position => position.Owed);
        return owed > 0 && owed >= supplies.Sum(position => position.Overdue);
    }

    private static Position ToPosition(ReceivablesLedger ledger, SupplyReceivables receivables)
    {
        var account = receivables.Account;
        return new Position(
            account.CustomerId ?? account.Id,
            account.Id,
            SumOwed(receivables, ledger.Refunds),
            receivables.Debts.Sum(debt => Overdue.Calculate(debt, ledger.Today))
        );
    }

    /// <summary>A credit that is granted counts before the bill that will carry it.</summary>
    private static decimal SumOwed(SupplyReceivables receivables, RefundLedger refunds)
    {
        var account = receivables.Account;
        var toRefund = refunds.FindAll(account.Id).Where(refund => !refund.Paid).Sum(refund => refund.Amount);
        var granted = account.IsVoided ? 0 : -account.UnbilledItems.Sum(item => item.Amount);
        return Math.Max(0, account.Credit) + toRefund + Math.Max(0, granted);
    }

    private sealed record Position(string Customer, string Supply, decimal Owed, decimal Overdue);
}
