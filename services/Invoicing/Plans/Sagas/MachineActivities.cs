using Billing.Invoicing.Accounts.PlanState;
using MassTransit;
using OnBill = MassTransit.EventActivityBinder<
    Billing.Invoicing.Accounts.PlanState.PlanYearSaga,
    Billing.Invoicing.Plans.Sagas.StepContext<Billing.Invoicing.Plans.Sagas.BillDue>
>;

namespace Billing.Invoicing.Plans.Sagas;

/// <summary>Lets the machines call decisions and conditions that know nothing of MassTransit.</summary>
internal static class MachineActivities
{
    public static EventActivityBinder<PlanYearSaga, StepContext<TStep>> Decide<TStep>(
        this EventActivityBinder<PlanYearSaga, StepContext<TStep>> binder,
        Func<PlanContext, PlanDecision> decide
    )
        where TStep : PlanStep => binder.Decide((context, _) => decide(context));

    /// <summary>For a decision that needs what the step carries.</summary>
    public static EventActivityBinder<PlanYearSaga, StepContext<TStep>> Decide<TStep>(
        this EventActivityBinder<PlanYearSaga, StepContext<TStep>> binder,
        Func<PlanContext, TStep, PlanDecision> decide
    )
        where TStep : PlanStep =>
        binder.Then(behaviour =>
        {
            var context = behaviour.Message;
            context.Take(decide(context.Current, context.Step));
        });

    /// <summary>For a decision that needs the plan's figures as the bill will leave them.</summary>
    public static OnBill DecideOnBill(this OnBill binder, Func<PlanContext, PlanPosition, PlanDecision> decide) =>
        binder.Decide((context, step) => decide(context, new PlanPosition(context.Account, step.Draft)));

    public static EventActivityBinder<PlanYearSaga, StepContext<TStep>> Provided<TStep>(
        this EventActivityBinder<PlanYearSaga, StepContext<TStep>> binder,
        Func<PlanContext, bool> holds,
        Func<
            EventActivityBinder<PlanYearSaga, StepContext<TStep>>,
            EventActivityBinder<PlanYearSaga, StepContext<TStep>>
        > then
    )
        where TStep : PlanStep => binder.If(behaviour => holds(behaviour.Message.Current), then);

    public static OnBill ProvidedOnBill(
        this OnBill binder,
        Func<PlanContext, PlanPosition, bool> holds,
        Func<OnBill, OnBill> then,
        Func<OnBill, OnBill>? otherwise = null
    ) => binder.IfElse(behaviour => Holds(behaviour.Message, holds), then, otherwise ?? (unchanged => unchanged));

    /// <summary>Goes to one state or the other, by how the decisions so far have left the year.</summary>
    public static EventActivityBinder<PlanYearSaga, StepContext<TStep>> TransitionIf<TStep>(
        this EventActivityBinder<PlanYearSaga, StepContext<TStep>> binder,
        Func<PlanContext, bool> holds,
        State then,
        State otherwise
    )
        where TStep : PlanStep =>
        binder.IfElse(
            behaviour => holds(behaviour.Message.Current),
            yes => yes.TransitionTo(then),
            no => no.TransitionTo(otherwise)
        );

    private static bool Holds(StepContext<BillDue> context, Func<PlanContext, PlanPosition, bool> holds)
    {
        var current = context.Current;
        return holds(current, new PlanPosition(current.Account, context.Step.Draft));
    }
}
