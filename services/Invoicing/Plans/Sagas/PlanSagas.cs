using Billing.Invoicing.Plans.Conguaglio;
using Billing.Invoicing.Plans.RataFissa;
using Billing.Pricing.Offers;
using MassTransit;
using MassTransit.Mediator;

namespace Billing.Invoicing.Plans.Sagas;

/// <summary>
/// Runs the two state machines through MassTransit's mediator, and not from a queue of their own. A saga's step thus
/// commits with the bill, the choice or the deadline that caused it, and a whole batch of sagas shares one transaction.
/// </summary>
internal sealed class PlanSagas
{
    private static readonly string[] NotOpen =
    [
        nameof(PlanMachine.Initial),
        nameof(PlanMachine.Final),
        nameof(PlanMachine.Settled),
        nameof(PlanMachine.Closed),
    ];

    private readonly Dictionary<PlanKind, IMediator> _mediators = Enum.GetValues<PlanKind>()
        .ToDictionary(kind => kind, CreateMediator);

    public static IEnumerable<string> OpenStates(PlanKind kind) =>
        CreateMachine(kind).States.Select(state => state.Name).Except(NotOpen);

    public Task Send<TStep>(StepContext<TStep> context)
        where TStep : PlanStep => _mediators[context.Saga.Kind].Send(context);

    private static PlanMachine CreateMachine(PlanKind kind) =>
        kind switch
        {
            PlanKind.RataFissa => new RataFissaMachine(),
            PlanKind.Conguaglio => new ConguaglioMachine(),
        };

    private static IMediator CreateMediator(PlanKind kind) =>
        Bus.Factory.CreateMediator(mediator =>
            mediator.StateMachineSaga(CreateMachine(kind), new LoadedSagaRepository())
        );
}
