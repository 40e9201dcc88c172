using Billing.Invoicing.Accounts.PlanState;
using Billing.Invoicing.Bills;
using NodaTime.Text;

namespace Billing.Invoicing.Plans.Conguaglio;

/// <summary>
/// The items of a conguaglio: its parts, or the whole of it and any discount. An item is tied to its conguaglio only by
/// its text, which is stored, so the name never changes.
/// </summary>
internal static class ConguaglioItems
{
    private const string Prefix = "conguaglio up to ";
    private const int MonthLength = 7;

    public static string Name(YearMonth through) => Prefix + through.Iso();

    /// <returns>The last month of the item's conguaglio. Null if it belongs to none.</returns>
    public static YearMonth? FindLastMonth(PlanItem item)
    {
        var start = item.Text.IndexOf(Prefix, StringComparison.Ordinal);
        return start < 0
            ? null
            : YearMonthPattern.Iso.Parse(item.Text.Substring(start + Prefix.Length, MonthLength)).Value;
    }

    /// <summary>With those that the bill in hand will carry.</summary>
    public static List<PlanItem> ListUnbilled(PlanLedger ledger, PlanYearSummary conguaglio) =>
        [.. ledger.Scheduled.Where(item => FindLastMonth(item) == conguaglio.Last)];

    /// <summary>Where a conguaglio stands on the instalment bill of a month.</summary>
    /// <param name="before">The ledger as the last bill left it.</param>
    /// <returns>Null unless the bill works one out, corrects one, or has a part of one.</returns>
    public static PlanYearSummary? Summarise(PlanLedger before, PlanLedger ledger, YearMonth month)
    {
        var conguaglio = ledger.Settlements.LastOrDefault(settlement =>
            !before.Settlements.Contains(settlement) || ListUnbilled(ledger, settlement).Count > 0
        );
        if (conguaglio is null)
        {
            return null;
        }

        var unbilled = ListUnbilled(ledger, conguaglio).Sum(item => item.Amount);
        var later = ledger.Scheduled.Where(item => item.Month > month).ToList();
        return conguaglio with
        {
            EarlierParts = ledger.Scheduled.Sum(item => item.Amount) - unbilled,
            BilledBefore = conguaglio.Debit + conguaglio.Corrections - conguaglio.Waived - unbilled,
            OnThisBill = ledger.Scheduled.Where(item => item.Month <= month).Sum(item => item.Amount),
            StillToBill = later.Sum(item => item.Amount),
            PartsLeft = later.DistinctBy(item => item.Month).Count(),
            NewInstalment = ledger.LastInstalment?.Amount,
        };
    }
}
