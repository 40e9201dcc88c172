using Billing.Invoicing.Plans.Sagas;
using Billing.Pricing.Offers;
using MassTransit;
using OnBill = MassTransit.EventActivityBinder<
    Billing.Invoicing.Accounts.PlanState.PlanYearSaga,
    Billing.Invoicing.Plans.Sagas.BillDue
>;

namespace Billing.Invoicing.Plans.RataFissa;

internal sealed class RataFissaMachine : PlanMachine
{
    public RataFissaMachine()
    {
        Initially(
            WhenOpened()
                .Provided(
                    (year, _) => year.Basis is null,
                    first => first.TransitionTo(Quoting),
                    later =>
                        later.Provided(
                            (year, step) => step.Setting().Account.Plan!.LastInstalment?.Month == year.Last,
                            takenOver => takenOver.TransitionTo(Overdue),
                            fresh => fresh.TransitionTo(Running)
                        )
                )
        );

        During(
            Quoting,
            When(BillDue)
                .Decide((year, setting, step) => RataFissaDecisions.FixFirstInstalment(year, setting, step.Bill))
                .Provided((year, _) => year.Basis is not null, quoted => Instalment(quoted).TransitionTo(Running))
        );

        During(
            Quoting,
            AwaitingAnswer,
            When(SiiReported, step => SiiMismatch.Arises(step.Saga.Year, step.Message.Setting(), step.Message.BySii))
                .Decide((year, setting, step) => SiiMismatch.Ask(year, setting, step.BySii))
                .TransitionTo(AwaitingAnswer),
            When(PlanChoice.FalseData)
                .Decide((year, _, _) => SiiMismatch.GoVariable(year, "the declared consumption was false"))
                .TransitionTo(Closed)
        );

        During(
            AwaitingAnswer,
            When(BillDue).Decide((year, _, _) => SiiMismatch.Wait(year)),
            When(SiiReported, step => SiiMismatch.IsGone(step.Saga.Year, step.Message.BySii))
                .Decide((year, _, _) => SiiMismatch.Withdraw(year))
                .TransitionTo(Quoting),
            When(PlanChoice.Keep).Decide((year, setting, _) => SiiMismatch.Keep(year, setting)).TransitionTo(Quoting),
            When(PlanChoice.Recalculate)
                .Decide((year, setting, _) => SiiMismatch.Recalculate(year, setting))
                .TransitionTo(Quoting),
            When(PlanChoice.Variable)
                .Decide((year, setting, _) => SiiMismatch.Decline(year, setting))
                .TransitionTo(Closed),
            When(DeadlinePassed)
                .Decide(
                    (year, _, _) =>
                        SiiMismatch.GoVariable(year, "the customer did not answer in time, so the bills are variable")
                )
                .TransitionTo(Closed)
        );

        During(
            Running,
            Instalment(When(BillDue))
                .Provided(
                    (year, step) => step.Bill.Month == year.Last,
                    twelfth =>
                        twelfth.Provided(
                            (year, _) => year.Update is null,
                            late => late.TransitionTo(Overdue),
                            known => known.TransitionTo(Reconciled)
                        )
                ),
            When(Revised)
                .Decide(
                    (year, _, step) =>
                        new PlanDecision(
                            year with
                            {
                                Basis = step.Basis,
                            },
                            $"the late update of the year before makes the instalment {step.Basis.Instalment} EUR"
                        )
                )
        );

        During(
            Overdue,
            When(BillDue)
                .Decide((year, setting, step) => RataFissaDecisions.CatchUp(year, setting, step.Bill))
                .Provided((year, _) => year.Update is not null, Roll)
        );

        During(Reconciled, Roll(When(BillDue)));

        During(
            [Running, Overdue, Reconciled],
            When(PlanChoice.FalseData).Decide((year, setting, _) => SiiMismatch.EndForFalseData(year, setting))
        );

        During(
            [Quoting, AwaitingAnswer, Running, Overdue, Reconciled],
            When(PlanChoice.Reduce)
                .Decide((year, setting, _) => RataFissaDecisions.Choose(year, setting, CushionUse.Reduce)),
            When(PlanChoice.Payout)
                .Decide((year, setting, _) => RataFissaDecisions.Choose(year, setting, CushionUse.Payout)),
            When(PlanChoice.ConfirmPayoutAccount)
                .Decide((year, setting, _) => RataFissaDecisions.ConfirmAccount(year, setting)),
            When(PlanChoice.Arrears).Decide((year, _, step) => RataFissaDecisions.NoteArrears(year, step.Amount)),
            WhenEnded()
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

    private static OnBill Instalment(OnBill bill) =>
        bill.Decide((year, _, step) => RataFissaDecisions.Charge(year, step.Bill))
            .Decide((year, setting, step) => RataFissaDecisions.LookAhead(year, setting, step.Bill));

    private OnBill Roll(OnBill bill) =>
        bill.Decide((year, _, step) => RataFissaDecisions.RollOver(year, step.Bill)).TransitionTo(Settled);
}
