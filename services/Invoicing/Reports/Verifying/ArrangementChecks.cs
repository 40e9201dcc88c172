using Billing.Invoicing.Receivables.Debts;
using Billing.Platform.Verifying;

namespace Billing.Invoicing.Reports.Verifying;

/// <summary>A supply's write-offs, and the small amounts that its bills carry.</summary>
internal static class ArrangementChecks
{
    public static void Inspect(SupplyRecords records, Findings findings)
    {
        foreach (var debt in records.Debts.Where(debt => debt.Stored.WriteOffMoves.Count > 0))
        {
            findings.Note("debts", debt.Name, FindProblemInWriteOffs(debt.Stored));
        }

        var toCarry = records.Account.ToCarry.Sum(carried => carried.Amount);
        var small = records.Debts.Where(debt => debt.Stored.IsSmall).Sum(debt => debt.Stored.Claim);
        if (toCarry != 0 || small != 0)
        {
            var problem = Discrepancy.Between("what its next bill is to carry", toCarry, small, "its small debts");
            findings.Note("balances", records.AccountHistory.Name, problem);
        }
    }

    private static string? FindProblemInWriteOffs(Debt debt)
    {
        if (debt.Open < 0)
        {
            return $"what is paid and written off of it is {-debt.Open} more than its bill asks for";
        }

        var standing = debt.ListWriteOffs().Sum(writeOff => Math.Clamp(writeOff.Standing, 0, writeOff.Made.Amount));
        return Discrepancy.Between("what is written off", debt.WrittenOff, standing, "the write-offs that stand");
    }
}
