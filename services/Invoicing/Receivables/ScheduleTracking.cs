using Billing.Invoicing.Receivables.Debts;
using Billing.Invoicing.Receivables.DirectDebits;

namespace Billing.Invoicing.Receivables;

/// <summary>
/// Works out which parts of a supply's schedules are still to pay, from what is open of their bills. So it does not
/// matter which of those bills a payment names, or in what order payments and returns arrive.
/// </summary>
/// <param name="carryBelow">A part that is short by less than this is kept, and the next one asks for the rest.</param>
internal sealed class ScheduleTracking(SupplyReceivables receivables, decimal carryBelow)
{
    public void Follow()
    {
        var scheduled = receivables.Debts.Where(debt => debt.StandingSchedule is not null).ToList();
        foreach (var debts in scheduled.GroupBy(debt => debt.Schedules[^1].Id))
        {
            Follow(debts.First().Schedules[^1], [.. debts]);
        }
    }

    /// <summary>A debit that is with the bank counts as paid until it comes back.</summary>
    private static decimal CalculateOwed(Debt debt)
    {
        var withBank = debt.Attempts.Where(attempt => attempt.FindState() == DebitState.WithBank);
        return Math.Max(0, debt.Claim - withBank.Sum(attempt => attempt.Amount));
    }

    /// <summary>Takes an amount off the front of the parts.</summary>
    private static List<SchedulePart> TakeShare(List<SchedulePart> parts, decimal amount)
    {
        List<SchedulePart> share = [];
        var left = amount;
        while (left > 0 && parts is [var first, ..])
        {
            var taken = Math.Min(left, first.Amount);
            share.Add(first with { Amount = taken });
            left -= taken;
            parts[0] = first with { Amount = first.Amount - taken };
            if (parts[0].Amount == 0)
            {
                parts.RemoveAt(0);
            }
        }

        return share;
    }

    private void Follow(Schedule schedule, List<Debt> debts)
    {
        var unpaid = ListUnpaidParts(schedule, debts.Sum(CalculateOwed));
        var keptUntil = unpaid.FirstOrDefault()?.On.PlusDays(schedule.GraceDays);
        foreach (var debt in debts)
        {
            var followed = new ScheduleFollowed(
                TakeShare(unpaid, CalculateOwed(debt)),
                debt.Claim > 0 ? keptUntil : null
            );
            var isKnown =
                followed.KeptUntil == debt.InParts?.KeptUntil && followed.Owed.SequenceEqual(debt.InParts?.Owed ?? []);
            if (!isKnown)
            {
                receivables.Record(debt.Id, followed);
            }
        }
    }

    /// <summary>
    /// The last parts that add up to what is owed. Anything beyond the whole schedule joins its first.
    /// </summary>
    private List<SchedulePart> ListUnpaidParts(Schedule schedule, decimal owed)
    {
        if (owed < carryBelow)
        {
            return [];
        }

        List<SchedulePart> unpaid = [];
        var left = owed;
        for (var index = schedule.Parts.Count - 1; left > 0; index--)
        {
            var part = schedule.Parts[index];
            var isFirstUnpaid = index == 0 || left - part.Amount < carryBelow;
            var amount = isFirstUnpaid ? left : part.Amount;
            unpaid.Insert(0, part with { Amount = amount });
            left -= amount;
        }

        return unpaid;
    }
}
