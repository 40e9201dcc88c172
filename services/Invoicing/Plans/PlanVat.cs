using Billing.Invoicing.Accounts.PlanState;
using Billing.Invoicing.Bills;
using Billing.Invoicing.Plans.Conguaglio;
using Billing.Pricing;
using Billing.Pricing.Bills;

namespace Billing.Invoicing.Plans;

/// <summary>
/// A plan's sums are taxed at the rate of their bill, but they owe the VAT of the months that they are for. This finds,
/// at each other rate than the bill's, what the sums so far should have taxed there less what they have. The bill's own
/// rate takes the rest.
/// </summary>
internal sealed class PlanVat(PlanPosition bill, decimal billsRate)
{
    private const decimal Cent = 0.01m;

    private readonly List<PlanMonth> _shown = [.. bill.ShownMonths()];

    private PlanLedger Ledger => bill.Ledger;

    /// <summary>The month in which another system handed the plan over, and whose instalment it billed.</summary>
    private YearMonth? TakeoverMonth => Ledger.Moves.FirstOrDefault(move => move.Kind == ItemKind.TakenOver)?.Month;

    /// <returns>Amounts before VAT. None, unless the plan has known two rates.</returns>
    public IReadOnlyList<Charged> FindAtOtherRates()
    {
        var taxed = ListTaxed().Where(IsAtOtherRate).ToList();
        var hasOneRate = taxed.Count == 0 && !_shown.SelectMany(shown => shown.Totals.Cost).Any(IsAtOtherRate);
        if (hasOneRate || LacksAMonthsRate())
        {
            return [];
        }

        var owed = ListOwedForSettledMonths().Concat(ListOwedForOpenMonths()).Where(IsAtOtherRate).ToList();
        return [.. Charged.Less(owed, taxed).Where(difference => !IsRounding(difference, owed))];
    }

    private bool IsAtOtherRate(Charged amount) => amount.VatRate is { } rate && rate != billsRate;

    /// <summary>A month's rate is known only once it is rated. The bill that shows it will put the VAT right.</summary>
    private bool LacksAMonthsRate() =>
        bill.Draft.InstalmentMonth is { } month && bill.UnshownMonths(month.PlusMonths(-1)).Count > 0;

    /// <summary>A cent a bill is left for the final settlement, unless nothing at all is owed at that rate.</summary>
    private bool IsRounding(Charged difference, List<Charged> owed)
    {
        var planGoesOn = bill.Draft.InstalmentMonth is not null;
        var isRateInUse = owed.Exists(amount => amount.VatRate == difference.VatRate);
        return planGoesOn && isRateInUse && Math.Abs(difference.Amount) <= Cent * Ledger.Moves.Count;
    }

    private IEnumerable<Charged> ListTaxed() =>
        bill.Account.BilledPlanMonths.SelectMany(month => month.RequiredBilled.Totals.Cost).Concat(Ledger.Adjustments);

    /// <summary>
    /// Their cost, less what of it is waived, is left for later bills, or was billed by another system.
    /// </summary>
    private List<Charged> ListOwedForSettledMonths()
    {
        var owed = _shown.Where(shown => IsSettled(shown.Month)).SelectMany(shown => shown.Totals.Cost).ToList();
        foreach (var settlement in Ledger.Settlements)
        {
            var later = ConguaglioItems
                .ListUnbilled(Ledger, settlement)
                .Where(item => item.Month > bill.Draft.InstalmentMonth);
            var notAskedFor = settlement.Waived + later.Sum(item => item.Amount);
            owed.AddRange(Spread(-notAskedFor, settlement.First, settlement.Last));
        }

        if (TakeoverMonth is { } month && IsSettled(month) && bill.Account.Takeover?.Cushion is { } handedOver)
        {
            owed.AddRange(Spread(-handedOver, month, month));
        }

        return owed;
    }

    /// <summary>An instalment is for its own month, and a payout for the year before it.</summary>
    private List<Charged> ListOwedForOpenMonths()
    {
        List<Charged> owed = [];
        var takeoverMonth = TakeoverMonth;
        foreach (var move in Ledger.Moves.Where(move => !IsSettled(move.Month) && move.Month != takeoverMonth))
        {
            var monthBefore = move.Month.PlusMonths(-1);
            if (move.Kind == ItemKind.Instalment)
            {
                owed.AddRange(Spread(move.Amount - CanoneInsideFor(monthBefore), move.Month, move.Month));
            }
            else if (move.Kind == ItemKind.Payout)
            {
                owed.AddRange(Spread(move.Amount, move.Month.PlusMonths(-PlanYearState.MonthsInYear), monthBefore));
            }
        }

        return owed;
    }

    private bool IsSettled(YearMonth month) => month <= Ledger.SettledThrough;

    /// <summary>A month's canone bears no VAT, and is inside the instalment of the bill that shows the month.</summary>
    private decimal CanoneInsideFor(YearMonth month) =>
        Ledger.IncludesCanone && !IsSettled(month)
            ? _shown.Where(shown => shown.Month == month).Sum(shown => shown.Totals.Canone)
            : 0;

    /// <summary>Shares a gross sum among the rates of these months as their cost is, and takes the VAT out.</summary>
    private List<Charged> Spread(decimal gross, YearMonth first, YearMonth last)
    {
        var months = _shown.Where(shown => shown.Month >= first && shown.Month <= last);
        var costs = Charged.ByRate(months.SelectMany(shown => shown.Totals.Cost));
        var grossCost = costs.Sum(cost => cost.Gross());
        return grossCost == 0 ? [] : [.. costs.Select(ShareOf)];

        Charged ShareOf(Charged cost)
        {
            var grossShare = gross * cost.Gross() / grossCost;
            return cost with { Amount = Round.Cents(grossShare / (1 + (cost.VatRate ?? 0))) };
        }
    }
}
