using Billing.Invoicing.Plans.Sagas;
using MassTransit;
using OnBill = MassTransit.EventActivityBinder<
    Billing.Invoicing.Accounts.PlanState.PlanYearSaga,
    Billing.Invoicing.Plans.Sagas.StepContext<Billing.Invoicing.Plans.Sagas.BillDue>
>;

namespace Billing.Invoicing.Plans.Conguaglio;

/// <summary>
/// A year of a plan such as Dodeka: twelve instalments from a table of tiers, and a conguaglio on bill 13.
/// </summary>
internal sealed class ConguaglioMachine : PlanMachine
{
    public ConguaglioMachine()
    {
        Initially(WhenOpened().TransitionTo(Running));

        During(
            Running,
            Proposing,
            When(BillDue).ProvidedOnBill(IsWithinYear, then: BillInstalment, otherwise: EndYear),
            When(PlanChoice.KeepTier).Decide(Tiers.Keep)
        );

        During(
            Proposing,
            When(PlanChoice.AcceptProposal).Decide(TierProposal.Accept).TransitionTo(Running),
            When(PlanChoice.DeclineProposal).Decide(TierProposal.Decline).TransitionTo(Running)
        );

        During(AwaitingMonths, SettleYear(When(BillDue)));

        During(
            [Running, Proposing, AwaitingMonths],
            When(PlanChoice.Acknowledge).Decide(Tiers.AcknowledgeTask),
            WhenEnded()
        );

        During(
            Closed,
            WhenResumed()
                .TransitionIf(TierProposal.IsOpen, Proposing, otherwise: Running)
                .Provided(HasHadThirteenth, over => over.TransitionTo(AwaitingMonths))
        );
    }

    /// <summary>Consumption points to another tier, and the office has not decided. Bills go on meanwhile.</summary>
    public State Proposing { get; private set; } = null!;

    /// <summary>The year is over, and its conguaglio waits for a month that cannot be rated yet.</summary>
    public State AwaitingMonths { get; private set; } = null!;

    private static bool IsWithinYear(PlanContext context, PlanPosition bill) => bill.Month <= context.Year.Last;

    private static bool HasHadThirteenth(PlanContext context) =>
        context.Account.RequiredPlan.LastInstalment?.Month > context.Year.Last;

    private OnBill BillInstalment(OnBill bill) =>
        bill.ProvidedOnBill(
                ConguaglioSettlement.CanSettleMidYear,
                then: agreed => agreed.DecideOnBill(ConguaglioSettlement.SettleMidYear),
                otherwise: unsettled => unsettled.DecideOnBill(ConguaglioSettlement.DelayMidYear)
            )
            .DecideOnBill(Tiers.ChargeInstalment)
            .DecideOnBill(TierProposal.Review)
            .TransitionIf(TierProposal.IsOpen, Proposing, otherwise: Running);

    private OnBill EndYear(OnBill bill) =>
        SettleYear(bill.DecideOnBill(Tiers.SetNextYears).TransitionTo(AwaitingMonths));

    private OnBill SettleYear(OnBill bill) =>
        bill.ProvidedOnBill(
            ConguaglioSettlement.CanSettleYear,
            then: rated => rated.DecideOnBill(ConguaglioSettlement.SettleYear).TransitionTo(Settled),
            otherwise: unrated => unrated.Decide(ConguaglioSettlement.DelayYear)
        );
}
