using Billing.Invoicing.Accounts.PlanState;
using Billing.Invoicing.Bills;
using Billing.Pricing;
using Billing.Pricing.Offers;

namespace Billing.Invoicing.Plans.Conguaglio;

/// <summary>
/// The conguaglio: what the months have cost, less the instalments, leaves the cushion and is billed.
/// </summary>
internal static class ConguaglioSettlement
{
    public static bool CanSettleYear(PlanContext context, PlanPosition bill) => CanSettle(bill, context.Year.Last);

    public static PlanDecision SettleYear(PlanContext context, PlanPosition bill) =>
        Settle(context, bill, context.Year.Last, context.Plan.Parts);

    public static PlanDecision DelayYear(PlanContext context) => Postpone(context, context.Year.Last);

    /// <summary>The office has accepted another tier, which settles the months so far in one sum.</summary>
    public static bool CanSettleMidYear(PlanContext context, PlanPosition bill) =>
        context.Year.SettleSoon && CanSettle(bill, bill.Month.PlusMonths(-1));

    public static PlanDecision SettleMidYear(PlanContext context, PlanPosition bill) =>
        Settle(context, bill, bill.Month.PlusMonths(-1), parts: 1);

    public static PlanDecision DelayMidYear(PlanContext context, PlanPosition bill) =>
        context.Year.SettleSoon ? Postpone(context, bill.Month.PlusMonths(-1)) : context.NoChange();

    private static PlanDecision Postpone(PlanContext context, YearMonth through) =>
        new(context.Year with { Delay = Delay.ForMonths(context.Account, through) });

    private static bool CanSettle(PlanPosition bill, YearMonth through) =>
        !bill.IsInDoubt && bill.UnshownMonths(through).Count == 0;

    private static PlanDecision Settle(PlanContext context, PlanPosition bill, YearMonth through, int parts)
    {
        var debit = -bill.BalanceThrough(through);
        var whole = new PlanItem(bill.Month, ItemKind.Settlement, debit, ConguaglioItems.Name(through));
        var schedule = Schedule(whole, context.Plan, parts);
        var settlement = Settlements.DescribeConguaglio(bill, through, debit) with
        {
            Waived = DodekaWaiver.Covers(debit, context.Plan) ? debit : 0,
        };
        var year = context.Year with { SettleSoon = false, Delay = null };
        return new PlanDecision(year, $"{whole.Text}: {schedule.Outcome}")
        {
            Events =
            [
                new CushionMoved(bill.Month, ItemKind.Settlement, debit),
                new ItemsScheduled(schedule.Items),
                new MonthsSettled(settlement),
            ],
        };
    }

    /// <summary>A credit is billed whole, a small debit is waived, and any other is billed in parts.</summary>
    private static BillingSchedule Schedule(PlanItem whole, Plan plan, int parts)
    {
        var debit = whole.Amount;
        return debit switch
        {
            0 => new([], "nothing to settle"),
            < 0 => new([whole], $"a credit of {-debit} EUR"),
            _ when DodekaWaiver.Covers(debit, plan) => new(
                [whole, DodekaWaiver.DiscountFor(whole)],
                $"a debit of {debit} EUR, which is waived"
            ),
            _ when parts == 1 => new([whole], $"a debit of {debit} EUR, in one sum"),
            _ => new([.. MonthlyParts(whole, parts)], $"a debit of {debit} EUR, in {parts} parts"),
        };
    }

    /// <summary>Equal parts, from this bill on. The last takes the odd cents.</summary>
    private static IEnumerable<PlanItem> MonthlyParts(PlanItem whole, int count)
    {
        var equalPart = Round.Cents(whole.Amount / count);
        var lastPart = whole.Amount - (equalPart * (count - 1));
        for (var number = 1; number <= count; number++)
        {
            var amount = number < count ? equalPart : lastPart;
            yield return new PlanItem(
                whole.Month.PlusMonths(number - 1),
                ItemKind.Settlement,
                amount,
                $"{whole.Text}, part {number} of {count}"
            );
        }
    }

    /// <param name="Outcome">In words, for the year's history.</param>
    private sealed record BillingSchedule(IReadOnlyList<PlanItem> Items, string Outcome);
}
