using Billing.Invoicing.Receivables.Debts;
using Billing.Invoicing.Receivables.DirectDebits;

namespace Billing.Invoicing.Dunning;

/// <summary>How much of a debt may be chased.</summary>
internal static class Overdue
{
    /// <summary>What is in a debit that the bank has not answered is not asked for again.</summary>
    public static decimal Calculate(Debt debt, LocalDate today)
    {
        var unanswered = debt.Attempts.Where(attempt => attempt.FindState() == DebitState.WithBank);
        var withBank = debt.IsWithBank ? unanswered.Sum(attempt => attempt.Amount) : 0;
        return debt.ByDebit ? 0 : Math.Max(0, debt.OverdueOn(today) - withBank);
    }

    public static decimal CalculateWithoutCanone(Debt debt, LocalDate today) =>
        Math.Min(Calculate(debt, today), debt.ClaimWithoutCanone);

    /// <returns>What holds the debt, or part of it, back; or null.</returns>
    public static ChaseBar? FindRest(Debt debt, LocalDate today)
    {
        if (debt.IsSmall)
        {
            return ChaseBar.TooSmall;
        }

        if (debt.IsInKeptSchedule(today))
        {
            return ChaseBar.InParts;
        }

        return debt.IsDisputed || debt.RestsOn(today) ? ChaseBar.Disputed : null;
    }
}
