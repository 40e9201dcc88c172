using Billing.Invoicing.Accounts.PlanState;
using Billing.Invoicing.Plans.Sagas;
using Billing.Pricing.Offers;
using MassTransit;
using OnBill = MassTransit.EventActivityBinder<
    Billing.Invoicing.Accounts.PlanState.PlanYearSaga,
    Billing.Invoicing.Plans.Sagas.StepContext<Billing.Invoicing.Plans.Sagas.BillDue>
>;

namespace Billing.Invoicing.Plans.RataFissa;

/// <summary>
/// A year of Rata Fissa: twelve equal instalments, and an update that puts the balance into the next year's.
/// </summary>
internal sealed class RataFissaMachine : PlanMachine
{
    public RataFissaMachine()
    {
        Initially(
            WhenOpened()
                .TransitionIf(Instalments.IsFixed, Running, otherwise: Quoting)
                .Provided(Instalments.WereAllBilledElsewhere, takenOver => takenOver.TransitionTo(Overdue))
        );

        DeclareBeforeFirstBill();
        DeclareBills();
        DeclareChoices();

        During(
            Closed,
            WhenResumed()
                .TransitionIf(Instalments.IsFixed, Running, otherwise: Quoting)
                .Provided(HasHadTwelfth, over =>
                    over.TransitionIf(YearlyUpdate.IsKnown, Reconciled, otherwise: Overdue)
                )
        );
    }

    /// <summary>The first bill, and with it the instalment, is still to come.</summary>
    public State Quoting { get; private set; } = null!;

    /// <summary>The SII's data differ, and the first bill waits for the customer.</summary>
    public State AwaitingAnswer { get; private set; } = null!;

    /// <summary>
    /// Bill 12 could not work out the update, or was another system's. The old instalment goes on until a later bill
    /// can.
    /// </summary>
    public State Overdue { get; private set; } = null!;

    /// <summary>Bill 12 has given the next instalment, and bill 13 will apply it.</summary>
    public State Reconciled { get; private set; } = null!;

    private static OnBill BillInstalment(OnBill bill) =>
        bill.DecideOnBill(Instalments.Charge).DecideOnBill(YearlyUpdate.Announce);

    private static bool IsTwelfth(PlanContext context, PlanPosition bill) => bill.Month == context.Year.Last;

    private static bool HasHadTwelfth(PlanContext context) =>
        context.Account.RequiredPlan.LastInstalment?.Month >= context.Year.Last;

    private void DeclareBeforeFirstBill()
    {
        During(
            Quoting,
            When(BillDue)
                .DecideOnBill(Instalments.FixFirst)
                .Provided(Instalments.IsFixed, quoted => BillInstalment(quoted).TransitionTo(Running))
        );

        During(
            Quoting,
            AwaitingAnswer,
            WhenSiiReports(SiiMismatch.Arises).Decide(SiiMismatch.Ask).TransitionTo(AwaitingAnswer),
            When(PlanChoice.FalseData).Decide(FalseConsumption.CallOffPlan).TransitionTo(Closed)
        );

        During(
            AwaitingAnswer,
            When(BillDue).Decide(SiiMismatch.HoldBill),
            WhenSiiReports(SiiMismatch.IsGone).Decide(SiiMismatch.Withdraw).TransitionTo(Quoting),
            When(PlanChoice.Keep).Decide(SiiMismatch.KeepInstalment).TransitionTo(Quoting),
            When(PlanChoice.Recalculate).Decide(SiiMismatch.Recalculate).TransitionTo(Quoting),
            When(PlanChoice.Variable).Decide(SiiMismatch.ChooseVariable).TransitionTo(Closed),
            When(DeadlinePassed).Decide(SiiMismatch.Lapse).TransitionTo(Closed)
        );
    }

    private void DeclareBills()
    {
        During(
            Running,
            BillInstalment(When(BillDue))
                .ProvidedOnBill(IsTwelfth, twelfth =>
                    twelfth.TransitionIf(YearlyUpdate.IsKnown, Reconciled, otherwise: Overdue)
                ),
            When(Revised).Decide(Instalments.Revise)
        );

        During(Overdue, When(BillDue).DecideOnBill(YearlyUpdate.CatchUp).Provided(YearlyUpdate.IsKnown, RollOver));

        During(Reconciled, RollOver(When(BillDue)));
    }

    private void DeclareChoices()
    {
        During([Running, Overdue, Reconciled], When(PlanChoice.FalseData).Decide(FalseConsumption.EndPlan));

        During(
            [Quoting, AwaitingAnswer, Running, Overdue, Reconciled],
            When(PlanChoice.Reduce).Decide(context => CreditChoice.Choose(context, CushionUse.Reduce)),
            When(PlanChoice.Payout).Decide(context => CreditChoice.Choose(context, CushionUse.Payout)),
            When(PlanChoice.ConfirmPayoutAccount).Decide(CreditChoice.ConfirmPayoutAccount),
            When(PlanChoice.Arrears).Decide(CreditChoice.NoteArrears),
            WhenEnded()
        );
    }

    private EventActivityBinder<PlanYearSaga, StepContext<SiiReported>> WhenSiiReports(
        Func<PlanContext, Terms, bool> holds
    ) => When(SiiReported, behaviour => holds(behaviour.Message.Current, behaviour.Message.Step.BySii));

    private OnBill RollOver(OnBill bill) => bill.DecideOnBill(YearlyUpdate.RollOver).TransitionTo(Settled);
}
