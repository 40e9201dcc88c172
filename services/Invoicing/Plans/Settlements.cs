using Billing.Invoicing.Accounts.PlanState;
using Billing.Invoicing.Bills;
using Billing.Pricing;

namespace Billing.Invoicing.Plans;

/// <summary>
/// Says which months a sum that leaves the cushion is for, what they cost, and what was paid for them.
/// </summary>
internal static class Settlements
{
    public static PlanYearSummary DescribeConguaglio(PlanPosition bill, YearMonth through, decimal debit)
    {
        var stint = StintOf(bill.Ledger, through);
        var endsYear = stint.YearStartOf(through.PlusMonths(1)) > through;
        var kind = endsYear ? PlanSummaryKind.Conguaglio : PlanSummaryKind.MidYear;
        return Describe(bill, kind, FirstUnsettled(bill.Ledger, through), through, debit);
    }

    /// <summary>
    /// After a correction, it has the same months as before, and counts what was settled for them then.
    /// </summary>
    public static PlanYearSummary DescribeFinal(PlanPosition bill, decimal debit)
    {
        var ledger = bill.Ledger;
        var instalments = ledger.Moves.Where(move => move.Kind == ItemKind.Instalment).Select(move => move.Month);
        var last = bill.ShownMonths().Select(shown => shown.Month).Concat(instalments).Max();
        if (ledger.Settlements is [.., { Kind: PlanSummaryKind.Final } earlier] && earlier.Last >= last)
        {
            return Describe(bill, PlanSummaryKind.Final, earlier.First, earlier.Last, earlier.Debit + debit) with
            {
                Waived = earlier.Waived,
                BilledBefore = earlier.Debit - earlier.Waived,
            };
        }

        // A supply may end some days into a year that never had an instalment. Those days go with the year before.
        var inLastYear = instalments.Append(StintOf(ledger, last).First).Max();
        return Describe(bill, PlanSummaryKind.Final, FirstUnsettled(ledger, inLastYear), last, debit);
    }

    /// <summary>The first month of this month's plan year that was billed here, and that nothing has settled.</summary>
    public static YearMonth FirstUnsettled(PlanLedger ledger, YearMonth month)
    {
        var stint = StintOf(ledger, month);
        YearMonth?[] limits = [stint.First, stint.YearStartOf(month), ledger.SettledThrough?.PlusMonths(1)];
        return limits.OfType<YearMonth>().Max();
    }

    private static Stint StintOf(PlanLedger ledger, YearMonth month) =>
        ledger.Stints.Last(stint => stint.First <= month);

    /// <summary>What these months do not account for was in the cushion from before them.</summary>
    private static PlanYearSummary Describe(
        PlanPosition bill,
        PlanSummaryKind kind,
        YearMonth first,
        YearMonth last,
        decimal debit
    )
    {
        var cost = Round.Cents(bill.CostOf(first, last));
        var paid = Round.Cents(bill.Ledger.InstalmentsFor(first, last));
        return new PlanYearSummary(kind, first, last, cost, paid) { BroughtForward = debit - cost + paid };
    }
}
