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
        Settle(context, bill, context.Year.Last);

    /// <summary>The office has accepted another tier, which settles the months so far.</summary>
    public static bool CanSettleMidYear(PlanContext context, PlanPosition bill) =>
        context.Year.SettleSoon && CanSettle(bill, bill.Month.PlusMonths(-1));

    public static PlanDecision SettleMidYear(PlanContext context, PlanPosition bill) =>
        Settle(context, bill, bill.Month.PlusMonths(-1));

    private static bool CanSettle(PlanPosition bill, YearMonth through) =>
        !bill.IsInDoubt && bill.UnshownMonths(through).Count == 0;

    private static PlanDecision Settle(PlanContext context, PlanPosition bill, YearMonth through)
    {
        var debit = -bill.BalanceThrough(through);
        var whole = new PlanItem(bill.Month, ItemKind.Settlement, debit, $"conguaglio up to {through.Iso()}");
        var schedule = Schedule(whole, context.Plan);
        return new PlanDecision(context.Year with { SettleSoon = false }, $"{whole.Text}: {schedule.Outcome}")
        {
            Events = [new CushionMoved(bill.Month, ItemKind.Settlement, debit), new ItemsScheduled(schedule.Items)],
        };
    }

    /// <summary>A credit is billed whole, a small debit is waived, and any other is billed in parts.</summary>
    private static BillingSchedule Schedule(PlanItem whole, Plan plan)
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
            _ => new([.. MonthlyParts(whole, plan.Parts)], $"a debit of {debit} EUR, in {plan.Parts} parts"),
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
