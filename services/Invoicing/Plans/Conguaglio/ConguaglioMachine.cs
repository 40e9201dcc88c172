using Billing.Invoicing.Plans.Sagas;
using MassTransit;
using OnBill = MassTransit.EventActivityBinder<
    Billing.Invoicing.Accounts.PlanState.PlanYearSaga,
    Billing.Invoicing.Plans.Sagas.BillDue
>;

namespace Billing.Invoicing.Plans.Conguaglio;

internal sealed class ConguaglioMachine : PlanMachine
{
    public ConguaglioMachine()
    {
        Initially(WhenOpened().TransitionTo(Running));

        During(
            Running,
            Proposing,
            When(BillDue)
                .Provided(
                    (year, step) => step.Bill.Month <= year.Last,
                    Instalment,
                    thirteenth =>
                        Settle(
                            thirteenth
                                .Decide((year, setting, step) => ConguaglioDecisions.Retier(year, setting, step.Bill))
                                .TransitionTo(AwaitingMonths)
                        )
                ),
            When(PlanChoice.KeepTier).Decide((year, setting, _) => ConguaglioDecisions.KeepTier(year, setting))
        );

        During(
            Proposing,
            When(PlanChoice.AcceptProposal)
                .Decide((year, setting, _) => ConguaglioDecisions.Accept(year, setting))
                .TransitionTo(Running),
            When(PlanChoice.DeclineProposal)
                .Decide((year, setting, _) => ConguaglioDecisions.Decline(year, setting))
                .TransitionTo(Running)
        );

        During(AwaitingMonths, Settle(When(BillDue)));

        During(
            [Running, Proposing, AwaitingMonths],
            When(PlanChoice.Acknowledge).Decide((year, setting, _) => ConguaglioDecisions.Acknowledge(year, setting)),
            WhenEnded()
        );
    }

    /// <summary>Consumption points to another tier, and the office has not decided. Bills go on meanwhile.</summary>
    public State Proposing { get; private set; } = null!;

    /// <summary>The year is over, and its conguaglio waits for a month that cannot be rated yet.</summary>
    public State AwaitingMonths { get; private set; } = null!;

    private OnBill Instalment(OnBill bill) =>
        bill.Provided(
                (year, step) =>
                    year.SettleSoon && ConguaglioDecisions.CanSettle(step.Bill.Month.PlusMonths(-1), step.Bill),
                agreed =>
                    agreed.Decide(
                        (year, setting, step) =>
                            ConguaglioDecisions.Settle(year, setting, step.Bill, step.Bill.Month.PlusMonths(-1))
                    )
            )
            .Decide((year, setting, step) => ConguaglioDecisions.Charge(year, setting, step.Bill))
            .Decide((year, setting, step) => ConguaglioDecisions.ProposeTier(year, setting, step.Bill))
            .Provided(
                (year, _) => year.ProposedKwh is null,
                none => none.TransitionTo(Running),
                open => open.TransitionTo(Proposing)
            );

    private OnBill Settle(OnBill bill) =>
        bill.Provided(
            (year, step) => ConguaglioDecisions.CanSettle(year.Last, step.Bill),
            rated =>
                rated
                    .Decide((year, setting, step) => ConguaglioDecisions.Settle(year, setting, step.Bill, year.Last))
                    .TransitionTo(Settled)
        );
}
