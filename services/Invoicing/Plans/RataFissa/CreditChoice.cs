using Billing.Invoicing.Plans.Sagas;
using Billing.Pricing;
using Billing.Pricing.Offers;

namespace Billing.Invoicing.Plans.RataFissa;

/// <summary>
/// What is noted during the year about a credit at its end: whether it lowers the instalment or is paid out.
/// </summary>
internal static class CreditChoice
{
    public static PlanDecision Choose(PlanContext context, CushionUse choice)
    {
        if (!context.Plan.Choices.Contains(choice))
        {
            return context.Refuse(PlanTopic.Cushion, $"this offer has no {choice.Word()}");
        }

        if (context.Year.Choice == choice)
        {
            return context.Refuse(PlanTopic.Cushion, $"the choice is {choice.Word()} already");
        }

        return new PlanDecision(
            context.Year with
            {
                Choice = choice,
            },
            $"the customer chose {choice.Word()} for a credit"
        );
    }

    public static PlanDecision ConfirmPayoutAccount(PlanContext context)
    {
        if (context.Year is not { Choice: CushionUse.Payout, PayoutConfirmed: false })
        {
            return context.Refuse(PlanTopic.Cushion, "no payout is waiting for its account to be confirmed");
        }

        return new PlanDecision(
            context.Year with
            {
                PayoutConfirmed = true,
            },
            "the office confirmed the account for a payout"
        );
    }

    /// <summary>Arrears force a payout, which is set off against them.</summary>
    public static PlanDecision NoteArrears(PlanContext context, Chosen arrears) =>
        new(
            context.Year with
            {
                Arrears = arrears.Amount,
            },
            $"unpaid bills under formal notice come to {Round.Cents(arrears.Amount)} EUR"
        );
}
