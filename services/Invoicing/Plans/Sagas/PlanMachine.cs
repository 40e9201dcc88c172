using Billing.Invoicing.Accounts.PlanState;
using MassTransit;

namespace Billing.Invoicing.Plans.Sagas;

/// <summary>
/// What both plans' machines share. A step that a state does not expect is ignored, and its sender refuses the request.
/// The states' names are stored, so they never change.
/// </summary>
internal abstract class PlanMachine : MassTransitStateMachine<PlanYearSaga>
{
    protected PlanMachine()
    {
        InstanceState(saga => saga.CurrentState);
        Event(() => Opened, CorrelateById);
        Event(() => SiiReported, CorrelateById);
        Event(() => BillDue, CorrelateById);
        Event(() => Revised, CorrelateById);
        Event(() => Chosen, CorrelateById);
        Event(() => DeadlinePassed, CorrelateById);
        Event(() => Ended, CorrelateById);
        Event(() => Resumed, CorrelateById);
        OnUnhandledEvent(step => step.Ignore());
    }

    /// <summary>The year's instalments are being billed.</summary>
    public State Running { get; protected set; } = null!;

    /// <summary>The year ended as the contract foresees.</summary>
    public State Settled { get; protected set; } = null!;

    /// <summary>The supply or the plan ended first.</summary>
    public State Closed { get; protected set; } = null!;

    public Event<StepContext<Opened>> Opened { get; protected set; } = null!;

    public Event<StepContext<SiiReported>> SiiReported { get; protected set; } = null!;

    public Event<StepContext<BillDue>> BillDue { get; protected set; } = null!;

    public Event<StepContext<Revised>> Revised { get; protected set; } = null!;

    public Event<StepContext<Chosen>> Chosen { get; protected set; } = null!;

    public Event<StepContext<DeadlinePassed>> DeadlinePassed { get; protected set; } = null!;

    public Event<StepContext<Ended>> Ended { get; protected set; } = null!;

    public Event<StepContext<Resumed>> Resumed { get; protected set; } = null!;

    protected EventActivityBinder<PlanYearSaga, StepContext<Chosen>> When(PlanChoice choice) =>
        When(Chosen, behaviour => behaviour.Message.Step.Choice == choice);

    protected EventActivityBinder<PlanYearSaga, StepContext<Opened>> WhenOpened() => When(Opened).Decide(Open);

    protected EventActivityBinder<PlanYearSaga, StepContext<Ended>> WhenEnded() =>
        When(Ended).Decide(End).TransitionTo(Closed);

    /// <summary>The year's data are as the closing found them, so they tell which state it was in.</summary>
    protected EventActivityBinder<PlanYearSaga, StepContext<Resumed>> WhenResumed() =>
        When(Resumed).Decide(context => new PlanDecision(context.Year, "the end was taken back, so the year runs on"));

    private static PlanDecision Open(PlanContext context)
    {
        var year = context.Year;
        return new PlanDecision(year, $"the year from {year.First.Iso()} to {year.Last.Iso()} is opened");
    }

    private static PlanDecision End(PlanContext context, Ended ended) =>
        new(context.Year with { AnswerBy = null }, ended.Why);

    private static void CorrelateById<T>(IEventCorrelationConfigurator<PlanYearSaga, T> correlation)
        where T : StepContext => correlation.CorrelateById(consumed => consumed.Message.Saga.CorrelationId);
}
