using Billing.Invoicing.Accounts.PlanState;
using Billing.Invoicing.Bills;
using Billing.Pricing;
using Billing.Pricing.Offers;

namespace Billing.Invoicing.Plans.RataFissa;

/// <summary>
/// Rata Fissa's yearly reconciliation. The next instalment is a quote for the year's kWh, less a twelfth of the year's
/// balance, unless that balance is paid out.
/// </summary>
internal static class YearlyUpdate
{
    private const int LastBill = PlanContext.MonthsInYear;

    public static bool IsKnown(PlanContext context) => context.Year.Update is not null;

    /// <summary>
    /// The last bills of the year show the next instalment: an estimate at first, and on the 12th its final amount. A
    /// supply that ends with the year has none.
    /// </summary>
    public static PlanDecision Announce(PlanContext context, PlanPosition bill)
    {
        var year = context.Year;
        var number = year.BillNumberOf(bill.Month);
        var supplyEndsWithYear = context.Supply.End <= DayRange.Of(year.Last).To;
        if (number < context.Plan.PreviewFromBill || supplyEndsWithYear)
        {
            return context.NoChange();
        }

        if (Calculate(context, bill) is not { } update)
        {
            const string Late = "the next instalment cannot be worked out yet, so the old one goes on";
            return new PlanDecision(year, number == LastBill ? Late : null);
        }

        var next = NextInstalment(year, update);
        if (number < LastBill)
        {
            return new PlanDecision(year, $"bill {number} estimates the next instalment at {next} EUR")
            {
                NextInstalment = next,
            };
        }

        var happened =
            $"{update.AnnualKwh.Plain()} kWh and a balance of {update.Balance} EUR: the next instalment is {next} EUR";
        return new PlanDecision(year with { Update = update }, happened) { NextInstalment = next };
    }

    /// <summary>Another try at an update that bill 12 could not work out.</summary>
    public static PlanDecision CatchUp(PlanContext context, PlanPosition bill) =>
        new(context.Year with { Update = Calculate(context, bill) });

    /// <summary>Hands the new instalment to the next year. The cushion runs on, less any payout.</summary>
    public static PlanDecision RollOver(PlanContext context, PlanPosition bill)
    {
        var year = context.Year;
        var update = year.Update ?? throw context.Lacks("update");
        var next = new Basis(update.AnnualKwh, NextInstalment(year, update));
        if (!PaysOut(year, update))
        {
            var absorbed = $"the balance of {update.Balance} EUR goes into the new instalment of {next.Instalment} EUR";
            return new PlanDecision(year, absorbed) { NextYearBasis = next };
        }

        var setOff = Round.Cents(Math.Min(update.Balance, year.Arrears));
        var paidOut =
            $"the balance of {update.Balance} EUR is paid out, and the new instalment is {next.Instalment} EUR";
        return new PlanDecision(year with { Arrears = year.Arrears - setOff }, paidOut)
        {
            Events = [new CushionMoved(bill.Month, ItemKind.Payout, -update.Balance)],
            Payout = new Payout(update.Balance, setOff),
            NextYearBasis = next,
        };
    }

    /// <summary>
    /// Null while a month before the 12th is unrated or disputed, or a rate is missing. The 12th itself, and any month
    /// ahead, is estimated.
    /// </summary>
    private static Update? Calculate(PlanContext context, PlanPosition bill)
    {
        var year = context.Year;
        var unshown = bill.UnshownMonths(year.Last);
        var pastMonthIsUnrated = unshown.Exists(month => month < bill.Month && month < year.Last);
        var estimatedCosts = unshown.ConvertAll(bill.EstimatedCostOf);
        if (bill.IsInDoubt || pastMonthIsUnrated || estimatedCosts.Contains(null))
        {
            return null;
        }

        var outlook = bill.Outlook.Years.FirstOrDefault(known => known.First == year.First);
        if (outlook?.Quote is not { } quote)
        {
            return null;
        }

        var instalmentsLeft = Math.Max(0, LastBill - year.BillNumberOf(bill.Month));
        var stillToBill = instalmentsLeft * Instalments.Amount(context);
        var balance = bill.BalanceThrough(year.Last) + stillToBill - estimatedCosts.OfType<decimal>().Sum();
        return new Update(outlook.Kwh, context.Plan.InstalmentOf(quote), balance);
    }

    private static bool PaysOut(PlanYearState year, Update update)
    {
        var isChosen = year is { Choice: CushionUse.Payout, PayoutConfirmed: true };
        var isForced = year.Arrears > 0 || WithBalance(update) < 0;
        return update.Balance > 0 && (isChosen || isForced);
    }

    private static decimal NextInstalment(PlanYearState year, Update update) =>
        PaysOut(year, update) ? update.Plain : WithBalance(update);

    private static decimal WithBalance(Update update) =>
        Round.Cents(update.Plain - (update.Balance / PlanContext.MonthsInYear));
}
