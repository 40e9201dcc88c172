using Billing.Invoicing.Accounts.PlanState;
using MassTransit;

namespace Billing.Invoicing.Plans.Sagas;

/// <summary>
/// What both plans' machines share. A step that a state does not expect is ignored, and its sender refuses the request.
/// </summary>
internal abstract class PlanMachine : MassTransitStateMachine<PlanYearSaga>
{
    protected PlanMachine()
    {
        InstanceState(saga => saga.CurrentState);
        Event(() => Opened, ById);
        Event(() => SiiReported, ById);
        Event(() => BillDue, ById);
        Event(() => Revised, ById);
        Event(() => Chosen, ById);
        Event(() => DeadlinePassed, ById);
        Event(() => Ended, ById);
        OnUnhandledEvent(step => step.Ignore());
    }

    /// <summary>The year's instalments are being billed.</summary>
    public State Running { get; protected set; } = null!;

    /// <summary>The year ended as the contract foresees.</summary>
    public State Settled { get; protected set; } = null!;

    /// <summary>The supply or the plan ended first.</summary>
    public State Closed { get; protected set; } = null!;

    public Event<Opened> Opened { get; protected set; } = null!;

    public Event<SiiReported> SiiReported { get; protected set; } = null!;

    public Event<BillDue> BillDue { get; protected set; } = null!;

    public Event<Revised> Revised { get; protected set; } = null!;

    public Event<Chosen> Chosen { get; protected set; } = null!;

    public Event<DeadlinePassed> DeadlinePassed { get; protected set; } = null!;

    public Event<Ended> Ended { get; protected set; } = null!;

    protected EventActivityBinder<PlanYearSaga, Chosen> When(PlanChoice choice) =>
        When(Chosen, step => step.Message.Choice == choice);

    protected EventActivityBinder<PlanYearSaga, Opened> WhenOpened() =>
        When(Opened)
            .Decide(
                (year, _, _) =>
                    new PlanDecision(year, $"the year from {year.First.Iso()} to {year.Last.Iso()} is opened")
            );

    protected EventActivityBinder<PlanYearSaga, Ended> WhenEnded() =>
        When(Ended)
            .Decide((year, _, step) => new PlanDecision(year with { AnswerBy = null }, step.Why))
            .TransitionTo(Closed);

    private static void ById<T>(IEventCorrelationConfigurator<PlanYearSaga, T> correlation)
        where T : PlanStep => correlation.CorrelateById(step => step.Message.Saga.CorrelationId);
}
