using Billing.Invoicing.Accounts.PlanState;
using Billing.Invoicing.Bills;
using Billing.Pricing.Offers;

namespace Billing.Invoicing.Plans.Conguaglio;

/// <summary>Which tier a year is billed at. The offer's table gives each tier's instalment.</summary>
internal static class Tiers
{
    public static PlanDecision ChargeInstalment(PlanContext context, PlanPosition bill)
    {
        var terms = context.Supply.TermsOn(DayRange.Of(bill.Month).To);
        var basis = context.Year.Basis ?? FirstBasis(context, terms);
        var amount = context.Plan.TierOf(basis.AnnualKwh).For(terms.Use);
        var instalment = new CushionMoved(bill.Month, ItemKind.Instalment, amount);
        if (bill.Month != context.Year.First)
        {
            return context.NoChange() with { Events = [instalment] };
        }

        var happened = $"the instalment is {amount} EUR, for {basis.AnnualKwh.Plain()} kWh a year";
        return new PlanDecision(MoveTo(basis, context), happened) { Events = [instalment] };
    }

    /// <summary>
    /// The tier needs only the year's kWh, so it changes on bill 13 even if the settlement must wait.
    /// </summary>
    public static PlanDecision SetNextYears(PlanContext context, PlanPosition bill)
    {
        if (context.Year.KeepTier || !context.Plan.Retier)
        {
            return context.NoChange();
        }

        var kwh = YearKwh(context, bill);
        return new PlanDecision(context.Year, $"the year's {kwh.Plain()} kWh set the next tier")
        {
            NextYearBasis = new Basis(kwh),
        };
    }

    public static PlanDecision Keep(PlanContext context)
    {
        if (context.Year.KeepTier)
        {
            return context.Refuse(PlanTopic.Tier, "the tier is being kept already");
        }

        return new PlanDecision(
            context.Year with
            {
                KeepTier = true,
            },
            "the supplier waives the change of tier at this year's end"
        );
    }

    public static PlanDecision AcknowledgeTask(PlanContext context)
    {
        if (context.Year.Task is not { } task)
        {
            return context.Refuse(PlanTopic.Tier, "the plan has no task");
        }

        return new PlanDecision(context.Year with { Task = null }, $"the office has seen that {task}");
    }

    /// <summary>The year on another tier. Consumption above the table leaves a task for the office.</summary>
    public static PlanYearState MoveTo(Basis basis, PlanContext context)
    {
        var isAboveTopTier = basis.AnnualKwh > context.Plan.Tiers[^1].UpToKwh;
        var task = $"{basis.AnnualKwh.Plain()} kWh a year is above the top tier, which is being billed";
        return context.Year with { Basis = basis, Task = isAboveTopTier ? task : null };
    }

    /// <summary>What the year has used so far, and is estimated to use in its other months.</summary>
    public static decimal YearKwh(PlanContext context, PlanPosition bill) =>
        bill.Outlook.Years.Single(year => year.First == context.Year.First).Kwh;

    /// <summary>
    /// A plan's first tier is that of the annual kWh known on its first bill, which by then are the SII's. One that
    /// was joined later has those of the day of joining.
    /// </summary>
    private static Basis FirstBasis(PlanContext context, Terms terms) =>
        new(context.Year.AtSigning ? terms.AnnualKwh : context.Opening.Terms.AnnualKwh);
}
