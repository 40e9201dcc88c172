using Billing.Invoicing.Accounts;
using Billing.Invoicing.Accounts.PlanState;
using Billing.Invoicing.Bills;
using Billing.Invoicing.Plans.Sagas;
using Billing.Pricing;

namespace Billing.Invoicing.Plans.Conguaglio;

/// <summary>
/// When settled months turn out to have cost less while parts of a conguaglio are still to be billed, the difference
/// comes off those parts in equal shares, starting with this bill's. Any excess is credited on this bill.
/// </summary>
internal static class PartsCorrection
{
    /// <summary>It goes before any new settlement on the bill, which would otherwise take the credit in.</summary>
    /// <param name="month">That of the bill.</param>
    public static void Apply(PlanYears years, DraftBill draft, YearMonth month)
    {
        var ledger = years.Account.RequiredPlan;
        var conguaglio = ledger.Settlements.LastOrDefault(settlement =>
            ConguaglioItems.ListUnbilled(ledger, settlement).Count > 0
        );
        if (conguaglio is null || ledger.SettledThrough is not { } settledThrough)
        {
            return;
        }

        // A settlement leaves its months even, so any balance that they have now is from corrections.
        var credit = new PlanPosition(years.Account, draft).BalanceThrough(settledThrough);
        if (credit <= 0)
        {
            return;
        }

        var name = ConguaglioItems.Name(conguaglio.Last);
        var parts = ConguaglioItems.ListUnbilled(ledger, conguaglio);
        var excess = credit - parts.Sum(part => part.Amount);
        var left =
            excess > 0
                ? [new PlanItem(month, ItemKind.Settlement, -excess, $"{name}, credit after a correction")]
                : TakeOffInEqualShares(parts, credit);

        years.Tracked.Record(new CushionMoved(month, ItemKind.Settlement, -credit));
        years.Tracked.Record(new PartsLowered(conguaglio.Last, credit, [.. ledger.Scheduled.Except(parts), .. left]));
        years.Note($"a correction takes {credit} EUR off the {name}");
    }

    /// <summary>The last part takes the odd cents, as far as it can without becoming a credit.</summary>
    private static List<PlanItem> TakeOffInEqualShares(List<PlanItem> parts, decimal credit)
    {
        var equalShare = Round.Cents(credit / parts.Count);
        var creditLeft = credit;
        List<PlanItem> lowered = [];
        foreach (var (index, part) in parts.Index())
        {
            var most = Math.Min(part.Amount, creditLeft);
            var least = creditLeft - parts.Skip(index + 1).Sum(later => later.Amount);
            var share = Math.Max(least, Math.Min(equalShare, most));
            creditLeft -= share;
            lowered.Add(part with { Amount = part.Amount - share });
        }

        return lowered.FindAll(part => part.Amount != 0);
    }
}
