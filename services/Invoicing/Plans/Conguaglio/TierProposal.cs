using Billing.Invoicing.Accounts.PlanState;
using Billing.Pricing.Offers;

namespace Billing.Invoicing.Plans.Conguaglio;

/// <summary>
/// When consumption points to another tier during the year, the office is asked whether to move to it.
/// </summary>
internal static class TierProposal
{
    public static bool IsOpen(PlanContext context) => context.Year.ProposedKwh is not null;

    /// <summary>Proposes the tier that the year is heading for, or withdraws a proposal that no longer holds.</summary>
    public static PlanDecision Review(PlanContext context, PlanPosition bill)
    {
        var kwh = Tiers.YearKwh(context, bill);
        if (PointsToAnotherTier(context, bill, kwh))
        {
            var news = $"consumption points to {kwh.Plain()} kWh a year, which is another tier";
            return new PlanDecision(context.Year with { ProposedKwh = kwh }, IsOpen(context) ? null : news);
        }

        return IsOpen(context)
            ? new PlanDecision(context.Year with { ProposedKwh = null }, "the proposal of another tier has lapsed")
            : context.NoChange();
    }

    public static PlanDecision Accept(PlanContext context)
    {
        var kwh = ProposedKwh(context);
        var year = Tiers.MoveTo(new Basis(kwh), context) with { ProposedKwh = null, SettleSoon = true };
        return new PlanDecision(
            year,
            $"the office accepted the tier of {kwh.Plain()} kWh: the next bill has it, and the conguaglio so far"
        );
    }

    public static PlanDecision Decline(PlanContext context)
    {
        var tier = context.Plan.TierOf(ProposedKwh(context));
        var year = context.Year with { ProposedKwh = null, Declined = [.. context.Year.Declined, tier.UpToKwh] };
        return new PlanDecision(year, "the office declined the proposed tier");
    }

    private static bool PointsToAnotherTier(PlanContext context, PlanPosition bill, decimal kwh)
    {
        var year = context.Year;
        var measuredMonths = bill.Outlook.Months.Count(month =>
            month.Month >= year.First && month.Month < bill.Month && !month.Estimated
        );
        var enoughIsMeasured = measuredMonths >= context.Plan.ProposeAfterMonths;

        // After bill 12 it is the year's end that sets the tier.
        var hasBillsLeft = year.BillNumberOf(bill.Month) < PlanYearState.MonthsInYear && context.Supply.End is null;
        return enoughIsMeasured && hasBillsLeft && IsNewToOffice(context.Plan.TierOf(kwh), context);
    }

    private static bool IsNewToOffice(Tier tier, PlanContext context) =>
        tier != context.Plan.TierOf(context.Basis.AnnualKwh) && !context.Year.Declined.Contains(tier.UpToKwh);

    private static decimal ProposedKwh(PlanContext context) =>
        context.Year.ProposedKwh ?? throw context.Lacks("proposal");
}
