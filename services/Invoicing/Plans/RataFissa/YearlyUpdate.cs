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
    private const int LastBill = PlanYearState.MonthsInYear;

    public static bool IsKnown(PlanContext context) => context.Year.Update is not null;

    /// <summary>
    /// The last bills of the year show the next instalment: an estimate at first, and on the 12th its final amount. A
    /// customer who will not be billed it is shown none.
    /// </summary>
    public static PlanDecision Announce(PlanContext context, PlanPosition bill)
    {
        var year = context.Year;
        var number = year.BillNumberOf(bill.Month);
        if (number < context.Plan.PreviewFromBill)
        {
            return context.NoChange();
        }

        if (!HasNextYear(year, bill))
        {
            return new PlanDecision(year with { IsLast = number == LastBill });
        }

        if (Calculate(context, bill) is not { } update)
        {
            const string Late = "the next instalment cannot be worked out yet, so the old one goes on";
            return number == LastBill
                ? new PlanDecision(year with { Delay = FindDelay(year, bill) }, Late)
                : context.NoChange();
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
        return new PlanDecision(year with { Update = update }, happened)
        {
            NextInstalment = next,
            Summary = Summarise(year, update, bill),
        };
    }

    /// <summary>
    /// False if the customer leaves the plan with this year, or the supply ends before bill 13's run.
    /// </summary>
    public static bool HasNextYear(PlanYearState year, PlanPosition bill)
    {
        var thirteenth = year.Last.PlusMonths(1);
        var thirteenthRun = bill.Account.RunDayIn(thirteenth);
        var supplyEndsFirst = bill.Account.RequiredSupply.End < thirteenthRun;
        return bill.Ledger.Covers(thirteenth) && !supplyEndsFirst;
    }

    /// <summary>
    /// What an update that cannot be worked out waits for: its months, or else a rate for its estimates.
    /// </summary>
    public static Delay FindDelay(PlanYearState year, PlanPosition bill)
    {
        var forMonths = Delay.ForMonths(bill.Account, year.Last.PlusMonths(-1));
        return forMonths.WaitsFor.Count > 0 ? forMonths : new Delay(bill.Outlook.WaitsFor, Through: null);
    }

    /// <summary>Another try at an update that bill 12 could not work out.</summary>
    public static PlanDecision CatchUp(PlanContext context, PlanPosition bill)
    {
        var update = Calculate(context, bill);
        var delay = update is null ? FindDelay(context.Year, bill) : null;
        return new PlanDecision(context.Year with { Update = update, Delay = delay, IsLast = false });
    }

    /// <summary>Hands the new instalment to the next year. The cushion runs on, less any payout.</summary>
    public static PlanDecision RollOver(PlanContext context, PlanPosition bill)
    {
        var year = context.Year;
        var update = year.Update ?? throw context.Lacks("update");
        var next = new Basis(update.AnnualKwh, NextInstalment(year, update));
        var summary = Summarise(year, update, bill);
        if (!PaysOut(year, update))
        {
            var absorbed = $"the balance of {update.Balance} EUR goes into the new instalment of {next.Instalment} EUR";
            return new PlanDecision(year, absorbed) { NextYearBasis = next, Summary = summary };
        }

        var setOff = Round.Cents(Math.Min(update.Balance, year.Arrears));
        var paidOut =
            $"the balance of {update.Balance} EUR is paid out, and the new instalment is {next.Instalment} EUR";
        return new PlanDecision(year with { Arrears = year.Arrears - setOff }, paidOut)
        {
            Events = [new CushionMoved(bill.Month, ItemKind.Payout, -update.Balance)],
            Payout = new Payout(update.Balance, setOff),
            NextYearBasis = next,
            Summary = summary,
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
        var estimatedCost = estimatedCosts.OfType<decimal>().Sum();
        var balance = bill.BalanceThrough(year.Last) + stillToBill - estimatedCost;
        return new Update(outlook.Kwh, context.Plan.InstalmentOf(quote), balance)
        {
            Cost = bill.CostOf(year.First, year.Last) + estimatedCost,
            EstimatedCost = estimatedCost,
        };
    }

    /// <summary>The figures behind the update, as they were on the day that it was worked out.</summary>
    private static PlanYearSummary Summarise(PlanYearState year, Update update, PlanPosition bill)
    {
        var first = Settlements.FirstUnsettled(bill.Ledger, year.Last);
        var paid = bill.Ledger.InstalmentsFor(first, year.Last);

        // An update that was stored without its cost has only the balance to work it back from.
        var cost = update.Cost ?? (bill.BalanceThrough(first.PlusMonths(-1)) + paid - update.Balance);
        var paysOut = PaysOut(year, update);
        return new PlanYearSummary(PlanSummaryKind.Update, first, year.Last, cost, paid)
        {
            EstimatedCost = update.EstimatedCost ?? (cost - bill.CostOf(first, year.Last.PlusMonths(-1))),
            BroughtForward = paid - cost - update.Balance,
            InNextInstalments = paysOut ? 0 : -update.Balance,
            PaidOut = paysOut ? update.Balance : 0,
            NewInstalment = NextInstalment(year, update),
        };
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
        Round.Cents(update.Plain - (update.Balance / PlanYearState.MonthsInYear));
}
