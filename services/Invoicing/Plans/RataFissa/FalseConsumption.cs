using Billing.Invoicing.Accounts.PlanState;
using Billing.Pricing.Offers;

namespace Billing.Invoicing.Plans.RataFissa;

/// <summary>A customer who declared a false consumption is put on variable bills.</summary>
internal static class FalseConsumption
{
    /// <summary>Before its first bill, the plan never starts.</summary>
    public static PlanDecision CallOffPlan(PlanContext context) =>
        SiiMismatch.GoVariable(context, "the declared consumption was false");

    /// <summary>Once the plan runs, it ends with the current month.</summary>
    public static PlanDecision EndPlan(PlanContext context)
    {
        if (context.Account.RequiredPlan.Latest is not { Last: null })
        {
            return context.Refuse(PlanTopic.Mismatch, "the plan is ending already");
        }

        return new PlanDecision(context.Year, "the declared consumption was false, so the plan ends with this month")
        {
            Events = [new PlanLeft(context.Today.ToYearMonth(), AskedOn: null)],
        };
    }
}
