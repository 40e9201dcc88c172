using Billing.Invoicing.Accounts.PlanState;
using MassTransit;

namespace Billing.Invoicing.Plans.Sagas;

internal static class PlanStepBinders
{
    /// <summary>Calls a pure decision, and keeps its result.</summary>
    public static EventActivityBinder<PlanYearSaga, T> Decide<T>(
        this EventActivityBinder<PlanYearSaga, T> binder,
        Func<PlanYearState, PlanContext, T, PlanDecision> decide
    )
        where T : PlanStep =>
        binder.Then(context =>
        {
            var decided = decide(context.Saga.Year, context.Message.Setting(), context.Message);
            context.Saga.Year = decided.Year;
            context.Message.Take(decided);
        });

    public static EventActivityBinder<PlanYearSaga, T> Provided<T>(
        this EventActivityBinder<PlanYearSaga, T> binder,
        Func<PlanYearState, T, bool> holds,
        Func<EventActivityBinder<PlanYearSaga, T>, EventActivityBinder<PlanYearSaga, T>> then,
        Func<EventActivityBinder<PlanYearSaga, T>, EventActivityBinder<PlanYearSaga, T>>? otherwise = null
    )
        where T : PlanStep =>
        binder.IfElse(context => holds(context.Saga.Year, context.Message), then, otherwise ?? (rest => rest));
}
