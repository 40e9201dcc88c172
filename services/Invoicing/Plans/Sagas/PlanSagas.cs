using Billing.Invoicing.Accounts;
using Billing.Invoicing.Accounts.PlanState;
using Billing.Invoicing.Plans.Conguaglio;
using Billing.Invoicing.Plans.RataFissa;
using Billing.Pricing.Offers;
using MassTransit;
using MassTransit.Context;
using MassTransit.Mediator;

namespace Billing.Invoicing.Plans.Sagas;

/// <summary>
/// Runs the two state machines through MassTransit's mediator, and not from a queue of their own. A saga's step thus
/// commits with the bill, the choice or the deadline that caused it, and a whole batch of sagas shares one transaction.
/// </summary>
internal sealed class PlanSagas
{
    private static readonly Dictionary<PlanKind, Func<PlanMachine>> Machines = new()
    {
        [PlanKind.RataFissa] = () => new RataFissaMachine(),
        [PlanKind.Conguaglio] = () => new ConguaglioMachine(),
    };

    private readonly Dictionary<PlanKind, IMediator> _machines = Machines.ToDictionary(
        each => each.Key,
        each => MediatorOf(each.Value())
    );

    public static IEnumerable<string> OpenStates(PlanKind kind) =>
        Machines[kind]
            ()
            .States.Select(state => state.Name)
            .Except([
                nameof(PlanMachine.Initial),
                nameof(PlanMachine.Final),
                nameof(PlanMachine.Settled),
                nameof(PlanMachine.Closed),
            ]);

    public async Task<PlanYearSaga> Open(TrackedAccount file, PlanYearState year, Plan plan, LocalDate today)
    {
        var saga = new PlanYearSaga(
            $"{file.Account.Id}/{file.Account.PlanYears + 1:D3}",
            file.Account.Supply!.Id,
            plan.Kind
        )
        {
            Year = year,
        };
        file.Record(new PlanYearOpened());
        await Raise(file, saga, new Opened(), plan, today);
        return file.OpenYears.Last();
    }

    /// <returns>The decisions that the step led to: none if the year's state does not expect it.</returns>
    public async Task<List<PlanDecision>> Raise<T>(
        TrackedAccount file,
        PlanYearSaga year,
        T step,
        Plan plan,
        LocalDate today
    )
        where T : PlanStep
    {
        List<PlanDecision> decisions = [];
        step.Saga = year with { };
        step.Setting = () => new PlanContext(plan, file.Account, today);
        step.Take = decided =>
        {
            decisions.Add(decided);
            decided.Events.ToList().ForEach(happened => file.Record(happened));
        };
        await _machines[year.Kind].Send(step);

        if (decisions.Count > 0)
        {
            file.RecordYear(
                step.Saga,
                decisions
                    .Select(decided => decided.Happened)
                    .OfType<string>()
                    .Select(what => new YearStepTaken(today, step.Saga.CurrentState!, what))
            );
        }

        return decisions;
    }

    public async Task<List<PlanDecision>> RaiseOnAll<T>(TrackedAccount file, Func<T> step, Plan plan, LocalDate today)
        where T : PlanStep
    {
        List<PlanDecision> decisions = [];
        foreach (var year in file.OpenYears.ToList())
        {
            decisions.AddRange(await Raise(file, year, step(), plan, today));
        }

        return decisions;
    }

    private static IMediator MediatorOf(PlanMachine machine) =>
        Bus.Factory.CreateMediator(mediator => mediator.StateMachineSaga(machine, new LoadedYears()));

    /// <summary>
    /// The instance comes with the step: the account's batch has loaded it from Marten under the account's lock, and
    /// will store it.
    /// </summary>
    private sealed class LoadedYears : ISagaRepository<PlanYearSaga>
    {
        public Task Send<T>(
            ConsumeContext<T> context,
            ISagaPolicy<PlanYearSaga, T> policy,
            IPipe<SagaConsumeContext<PlanYearSaga, T>> next
        )
            where T : class =>
            policy.Existing(
                new DefaultSagaConsumeContext<PlanYearSaga, T>(context, (context.Message as PlanStep)!.Saga),
                next
            );

        public Task SendQuery<T>(
            ConsumeContext<T> context,
            ISagaQuery<PlanYearSaga> query,
            ISagaPolicy<PlanYearSaga, T> policy,
            IPipe<SagaConsumeContext<PlanYearSaga, T>> next
        )
            where T : class => throw new NotSupportedException("Plan years are correlated by id.");

        public void Probe(ProbeContext context) => context.Add("persistence", "marten");
    }
}
